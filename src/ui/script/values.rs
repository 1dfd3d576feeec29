//! A slider or a text box for each variable that the screen shows.

use eframe::egui::{Slider, Ui};

use crate::app::{App, DesignRequest, Dial, DocumentRequest, Gesture, Requests, Scale};
use crate::ui::theme::space;
use crate::ui::widgets::{self, hint};

const NUMBER_WIDTH: f32 = 56.0;

pub fn show(ui: &mut Ui, app: &App, dials: &[Dial], requests: &mut Requests) {
    if dials.is_empty() {
        hint(
            ui,
            "For a value that changes, drag across its cells. It gets a slider or a text box here, which the display follows.",
        );
    }
    let label = (0.25 * ui.available_width()).clamp(48.0, 120.0);
    for dial in dials {
        ui.push_id(&dial.variable, |ui| {
            ui.horizontal(|ui| {
                widgets::row_label(ui, &dial.variable, label);
                let is_let_go = dial
                    .scale
                    .is_some_and(|scale| slider(ui, requests, dial, scale));
                if text_box(ui, requests, dial) || is_let_go {
                    let gesture = Gesture::of_value(&dial.variable, app.workspace().script());
                    gesture
                        .into_iter()
                        .for_each(|gesture| requests.add(DocumentRequest::EndGesture(gesture)));
                }
            });
        });
    }
}

/// Returns whether it was let go.
fn slider(ui: &mut Ui, requests: &mut Requests, dial: &Dial, scale: Scale) -> bool {
    let id = ui.make_persistent_id("scale");
    // The range may depend on the value, but must not change during a drag.
    let scale = ui.data(|data| data.get_temp(id)).unwrap_or(scale);
    let written = dial.value.trim().parse::<f64>().ok();
    let mut number = written
        .filter(|number| number.is_finite())
        .unwrap_or(scale.min);
    let slider = Slider::new(&mut number, scale.min..=scale.max)
        .step_by(scale.step())
        .trailing_fill(true);
    let width = ui.available_width() - NUMBER_WIDTH - space::S;
    let rail = widgets::rail(ui, slider, width).accessible_name(&dial.variable);
    if rail.is_pointer_button_down_on() {
        ui.data_mut(|data| data.insert_temp(id, scale));
    } else {
        ui.data_mut(|data| data.remove::<Scale>(id));
    }
    let value = scale.written(number);
    if rail.changed() && value != dial.value {
        requests.add(DesignRequest::SetValue(dial.variable.clone(), value));
    }
    rail.drag_stopped() || rail.lost_focus()
}

/// Returns whether it was left.
fn text_box(ui: &mut Ui, requests: &mut Requests, dial: &Dial) -> bool {
    let mut value = dial.value.clone();
    let field = widgets::field(&mut value, ui.available_width());
    let field = ui
        .add(field)
        .accessible_name(format!("Value of {}", dial.variable));
    widgets::select_all_on_focus(&field, &value);
    if field.changed() {
        requests.add(DesignRequest::SetValue(dial.variable.clone(), value));
    }
    field.lost_focus()
}
