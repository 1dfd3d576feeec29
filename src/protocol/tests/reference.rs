//! Writes the tables of `docs/models.md` from the catalogue and the command table.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;

use super::*;
use crate::base::hex;

const MARK: &str = "<!-- The rest is generated: LCDTUNE_UPDATE_DOCS=1 cargo test reference -->\n";

fn families() -> Vec<(Family, Vec<&'static Model>)> {
    let families: BTreeSet<_> = Model::all().iter().map(|model| model.family).collect();
    families
        .into_iter()
        .map(|family| {
            (
                family,
                Model::all()
                    .iter()
                    .filter(|model| model.family == family)
                    .collect(),
            )
        })
        .collect()
}

fn family_table(page: &mut String) -> std::fmt::Result {
    writeln!(
        page,
        "\n## Families\n\n| Family | Outputs | Baud rates, default first | Answers | Wrap, scroll at power-up |\n\
         |---|---|---|---|---|"
    )?;
    for (family, models) in families() {
        let traits = models[0].traits();
        let bauds = models
            .iter()
            .map(|model| {
                model
                    .bauds()
                    .map(|baud| baud.to_string())
                    .collect::<Vec<_>>()
            })
            .max_by_key(Vec::len)
            .unwrap();
        let outputs = match (traits.outputs, traits.output_drive) {
            (0, _) => "none".to_owned(),
            (outputs, Drive::PullsLow) => format!("{outputs}, on pulls low"),
            (outputs, Drive::DrivesHigh) => format!("{outputs}, on drives 5 V"),
        };
        let answers = match traits.answers {
            Answers::Always => "yes",
            Answers::OverTtl => "over TTL only",
            Answers::Never => "never",
        };
        let [wrap, scroll] = [traits.wrap, traits.scroll].map(|on| if on { "on" } else { "off" });
        writeln!(
            page,
            "| **{family:?}**: {} | {outputs} | {} | {answers} | {wrap}, {scroll} |",
            traits.name,
            bauds.join(", ")
        )?;
    }
    Ok(())
}

fn command_table(page: &mut String) -> std::fmt::Result {
    writeln!(
        page,
        "\n## Commands\n\n| Step | Bytes | Families | Memory | What it does |\n|---|---|---|---|---|"
    )?;
    for sample in Command::samples() {
        let has = |model: &&&Model| device(&model.name).has(&sample);
        let offered = families().into_iter().filter_map(|(family, models)| {
            match models.iter().filter(has).count() {
                0 => None,
                some => Some(format!(
                    "{family:?}{}",
                    if some < models.len() { "\\*" } else { "" }
                )),
            }
        });
        let (first, mut command) = (
            device(&Model::all().iter().find(|model| has(&model)).unwrap().name),
            sample.clone(),
        );
        let spec = command.spec(&first);
        let memory = match spec.memory {
            Memory::Never => "",
            Memory::Remembered => "R",
            Memory::Saved(_) => "S",
        };
        let step = crate::script::StepKind::from(sample.clone()).opening();
        let step = step
            .split_once("rows: [\"")
            .map_or(step.clone(), |(start, _)| format!("{start}rows: […])"));
        writeln!(
            page,
            "| `{step}` | `{}` | {} | {memory} | {} |",
            spec.layout(),
            offered.collect::<Vec<_>>().join(" "),
            spec.help
        )?;
    }
    Ok(())
}

fn raw_table(page: &mut String) -> std::fmt::Result {
    writeln!(
        page,
        "\n## Commands without a step\n\nThese are known when they come as raw bytes, or from another program.\n\n\
         | Bytes | Command | Models |\n|---|---|---|"
    )?;
    let mut models_of = BTreeMap::<_, Vec<_>>::new();
    for model in Model::all() {
        for command in &model.traits().raw_commands {
            let key = (&command.opcode, command.parameters, &command.title);
            models_of.entry(key).or_default().push(model);
        }
    }
    for ((opcode, parameters, title), models) in models_of {
        let names: Vec<_> = models
            .iter()
            .map(|model| format!("`{}`", model.name))
            .collect();
        let whole = families().into_iter().find(|(_, all)| *all == models);
        let names = whole.map_or(names.join(", "), |(family, _)| format!("{family:?}"));
        let bytes = hex(opcode) + &" [n]".repeat(parameters);
        writeln!(page, "| `FE {bytes}` | {title} | {names} |")?;
    }
    Ok(())
}

fn model_table(page: &mut String) -> std::fmt::Result {
    writeln!(
        page,
        "\n## Models\n\n| Family | Models, with their ids in hex |\n|---|---|"
    )?;
    for (family, models) in families() {
        let names: Vec<_> = models
            .iter()
            .map(|model| {
                format!("`{}` {}", model.name, hex(&model.ids))
                    .trim()
                    .to_owned()
            })
            .collect();
        writeln!(page, "| {family:?} | {} |", names.join(", "))?;
    }
    Ok(())
}

#[test]
fn the_reference_page_is_up_to_date() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/models.md");
    let written = std::fs::read_to_string(path).unwrap();
    let mut page = written.split_once(MARK).unwrap().0.to_owned() + MARK;
    for table in [family_table, command_table, raw_table, model_table] {
        table(&mut page).unwrap();
    }
    if std::env::var_os("LCDTUNE_UPDATE_DOCS").is_some() {
        return std::fs::write(path, page).unwrap();
    }
    assert!(page == written, "docs/models.md is out of date. {MARK}");
}
