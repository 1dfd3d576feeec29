mod cases;
mod documented;
mod first_release;
mod pictures;
mod properties;
