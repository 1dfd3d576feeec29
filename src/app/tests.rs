//! The app with no window, on a fake bench with a fake clock.

mod connection;
mod documents;
mod precautions;
mod recording;
mod rig;
mod screens;
mod settings;
mod studio;
mod typing;
mod unit;
