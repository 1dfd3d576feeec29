#[cfg(unix)]
mod differential;
mod exporting;
#[cfg(unix)]
mod module;
#[cfg(unix)]
mod scenario;
