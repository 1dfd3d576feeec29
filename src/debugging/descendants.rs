//! Finding and ending a program together with all that it has started.

#[cfg(unix)]
pub(super) use unix::Descendants;
#[cfg(windows)]
pub(super) use windows::Descendants;

#[cfg(unix)]
mod unix {
    use std::io;
    use std::os::unix::process::CommandExt;
    use std::process::{Child, Command};
    use std::time::{Duration, Instant};

    use nix::sys::signal::{Signal, kill, killpg};
    use nix::sys::wait::{WaitPidFlag, waitpid};
    use nix::unistd::Pid;

    /// How long a program may clean up before it is killed.
    const GRACE: Duration = Duration::from_millis(500);

    /// The program's process group and, on Linux, processes that have left the group, such as daemons.
    pub struct Descendants {
        group: Pid,
        adopts_orphans: bool,
    }

    impl Descendants {
        pub fn spawn(command: &mut Command) -> io::Result<(Child, Self)> {
            // If we already have children, an orphan might not belong to this program.
            let adopts_orphans = own_children().is_empty() && adopt_orphans();
            let child = command.process_group(0).spawn()?;
            let group = Pid::from_raw(child.id() as i32);
            Ok((
                child,
                Self {
                    group,
                    adopts_orphans,
                },
            ))
        }

        pub fn are_gone(&self) -> bool {
            self.orphans().is_empty() && killpg(self.group, None).is_err()
        }

        pub fn end(&self, child: &mut Child) {
            self.signal(Signal::SIGTERM);
            let start = Instant::now();
            while !(matches!(child.try_wait(), Ok(Some(_))) && self.are_gone())
                && start.elapsed() < 4 * GRACE
            {
                if start.elapsed() > GRACE {
                    let _ = child.kill();
                    self.signal(Signal::SIGKILL);
                }
                std::thread::sleep(Duration::from_millis(2));
            }
        }

        fn signal(&self, signal: Signal) {
            let _ = killpg(self.group, signal);
            for orphan in self.orphans() {
                let _ = kill(orphan, signal);
            }
        }

        /// Returns the orphans that still run, and reaps the others.
        fn orphans(&self) -> Vec<Pid> {
            if !self.adopts_orphans {
                return Vec::new();
            }
            let mut orphans = own_children();
            orphans.retain(|&pid| {
                pid != self.group
                    && waitpid(pid, Some(WaitPidFlag::WNOHANG))
                        .is_ok_and(|status| status.pid().is_none())
            });
            orphans
        }
    }

    #[cfg(target_os = "linux")]
    fn adopt_orphans() -> bool {
        rustix::process::set_child_subreaper(Some(rustix::process::getpid())).is_ok()
    }

    #[cfg(not(target_os = "linux"))]
    fn adopt_orphans() -> bool {
        false
    }

    /// Empty on systems without `/proc`.
    fn own_children() -> Vec<Pid> {
        let threads = std::fs::read_dir("/proc/self/task")
            .into_iter()
            .flatten()
            .flatten();
        let lists = threads
            .filter_map(|thread| std::fs::read_to_string(thread.path().join("children")).ok());
        let list: String = lists.collect();
        let ids = list.split_whitespace().filter_map(|id| id.parse().ok());
        ids.map(Pid::from_raw).collect()
    }
}

#[cfg(windows)]
mod windows {
    use std::io;
    use std::process::{Child, Command};

    pub struct Descendants;

    impl Descendants {
        pub fn spawn(command: &mut Command) -> io::Result<(Child, Self)> {
            Ok((command.spawn()?, Self))
        }

        /// Windows can't tell us, so assume that a child is still running.
        pub fn are_gone(&self) -> bool {
            false
        }

        pub fn end(&self, child: &mut Child) {
            // The handle that we hold keeps the id from being given to another process.
            let id = child.id().to_string();
            let _ = Command::new("taskkill")
                .args(["/T", "/F", "/PID", &id])
                .output();
            let _ = child.kill();
            let _ = child.wait();
        }
    }
}
