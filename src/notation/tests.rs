mod cases;
mod documented;
mod first_release;
mod lookalikes;
mod pictures;
mod properties;
