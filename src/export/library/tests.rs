#[cfg(unix)]
mod differential;
mod exporting;
#[cfg(unix)]
mod scenario;
