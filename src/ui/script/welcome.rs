//! What an empty script offers.

use eframe::egui::Ui;
use lucide_icons::Icon;

use crate::app::{Action, App, EXAMPLES, Requests, WorkspaceRequest};
use crate::ui::theme::space;
use crate::ui::widgets::{self, hint, section};

pub fn show(ui: &mut Ui, app: &App, requests: &mut Requests) {
    if app.workspace().is_recording() {
        hint(
            ui,
            "Recording. Type on the display or use a panel, and each thing that is sent appears here.",
        );
        return;
    }
    let script = app.workspace().script();
    if !script.is_empty() || !script.variables.is_empty() {
        hint(ui, "No steps yet. Press Record, or add a step.");
        return;
    }
    hint(ui, "A script replays what you do to a display.");
    ui.add_space(space::XS);
    ui.add_enabled_ui(app.can_edit(), |ui| {
        ui.horizontal_wrapped(|ui| {
            let offers = [
                (Action::Record, Icon::Circle, "Record one"),
                (Action::Open, Icon::FolderOpen, "Open one…"),
            ];
            for (action, mark, label) in offers {
                if ui
                    .add(widgets::labelled(mark, label))
                    .accessible_name(label)
                    .clicked()
                {
                    requests.add(action);
                }
            }
        });
        ui.add_space(space::XS);
        section(ui, "Or try an example");
        ui.spacing_mut().item_spacing.y = 0.0;
        for (name, source) in EXAMPLES {
            let item = widgets::list_item(ui, false, name, "");
            if item.accessible_name(format!("Example: {name}")).clicked() {
                requests.add(WorkspaceRequest::OpenExample(source));
            }
        }
    });
}
