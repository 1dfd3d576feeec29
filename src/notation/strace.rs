//! What strace prints: `write(3, "\376X", 2) = 2`. Only what was written counts.

use super::error::{BytesRefusal, Channel, Reason};
use super::escapes::{Escapes, unescape};
use super::text::{output_lines, split_while, trim_start};

const WRITES: [&str; 4] = ["write", "pwrite64", "send", "sendto"];
/// These write too, but their bytes are not shown as one string.
const OTHER_WRITES: [&str; 7] = [
    "writev", "pwritev", "pwritev2", "sendmsg", "sendmmsg", "sendfile", "splice",
];

struct SystemCall<'a> {
    name: &'a str,
    /// From after the opening bracket to the end of the line.
    rest: &'a str,
}

impl<'a> SystemCall<'a> {
    fn of(line: &'a str) -> Option<Self> {
        let (name, rest) = split_while(without_prefix(line), |next| {
            next.is_ascii_alphanumeric() || next == '_'
        });
        Some(Self {
            name,
            rest: rest.strip_prefix('(')?,
        })
    }

    /// The call's return value. For a write, the number of bytes written.
    fn result(&self) -> Option<i64> {
        let (arguments, result) = self.rest.rsplit_once(" = ")?;
        let number = result.split_whitespace().next()?.parse().ok()?;
        arguments.trim_end().ends_with(')').then_some(number)
    }

    fn descriptor(&self) -> &'a str {
        split_while(self.rest, |next| next.is_ascii_digit()).0
    }

    fn written(&self) -> Result<Vec<u8>, BytesRefusal> {
        let partial = || BytesRefusal::at(self.name, Reason::PartialWrite);
        let (_, text) = self.rest.split_once('"').ok_or_else(partial)?;
        let (text, after) = text.rsplit_once('"').ok_or_else(partial)?;
        // A string that is cut short has dots after it.
        let after = after.strip_prefix(", ").ok_or_else(partial)?;
        let stated = split_while(after, |next| next.is_ascii_digit())
            .0
            .parse()
            .map_err(|_| partial())?;
        let mut bytes = unescape(text, Escapes::Common)?;
        if bytes.len() != stated {
            return Err(BytesRefusal::at(
                after,
                Reason::WrongLength {
                    stated,
                    found: bytes.len(),
                },
            ));
        }
        // A failed write sent nothing, and the rest of a partial write appears again in a later call.
        bytes.truncate(usize::try_from(self.result().ok_or_else(partial)?).unwrap_or(0));
        Ok(bytes)
    }
}

/// Leaves out the process number and the time that some options add.
fn without_prefix(line: &str) -> &str {
    let line = line.strip_prefix("[pid").unwrap_or(line);
    trim_start(split_while(line, |next| next.is_ascii_digit() || " ]:.".contains(next)).1)
}

pub(super) fn recognises(text: &str) -> bool {
    let is_transfer = |call: SystemCall| {
        let moves_bytes =
            WRITES.contains(&call.name) || OTHER_WRITES.contains(&call.name) || call.name == "read";
        moves_bytes && !call.descriptor().is_empty() && call.result().is_some()
    };
    output_lines(text)
        .filter_map(SystemCall::of)
        .any(is_transfer)
}

pub(super) fn read(text: &str) -> Result<Vec<u8>, BytesRefusal> {
    const REMARKS: [&str; 4] = ["+++", "---", "<...", "strace:"];
    let mut bytes = Vec::new();
    let mut channel = Channel::default();
    for line in output_lines(text) {
        match SystemCall::of(line) {
            Some(call) if WRITES.contains(&call.name) => {
                channel.keep_to(&format!("descriptor {}", call.descriptor()), call.rest)?;
                bytes.extend(call.written()?);
            }
            Some(call) if OTHER_WRITES.contains(&call.name) => {
                return Err(BytesRefusal::at(call.name, Reason::PartialWrite));
            }
            // The program's own output can land in the middle of a line, and hide a write.
            Some(call)
                if !call.name.contains("write")
                    && (call.rest.contains(" = ") || call.rest.contains("<unfinished")) => {}
            None if REMARKS
                .iter()
                .any(|remark| without_prefix(line).starts_with(remark)) => {}
            _ => return Err(BytesRefusal::at(line, Reason::StrayLine("a trace"))),
        }
    }
    Ok(bytes)
}
