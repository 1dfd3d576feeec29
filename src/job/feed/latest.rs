//! What has come since the display last looked.

use crate::script::Variables;

#[derive(Default)]
pub struct Latest {
    pub values: Variables,
    pub screen: Option<String>,
    pub has_ended: bool,
}

impl Latest {
    pub fn add(&mut self, news: Self) {
        self.values.extend(news.values);
        self.screen = news.screen.or(self.screen.take());
        self.has_ended |= news.has_ended;
    }
}
