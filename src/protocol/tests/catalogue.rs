use super::*;

#[test]
fn the_catalogue_is_sound() {
    let mut names = HashSet::new();
    for model in Model::all() {
        assert!(
            names.insert(model.name.to_lowercase()),
            "{} is there twice",
            model.name
        );
        assert!(
            (8..=40).contains(&model.columns) && [1, 2, 4].contains(&model.rows),
            "{}",
            model.name
        );
        assert!(
            model.bauds().any(|baud| baud == model.default_baud()),
            "{}",
            model.name
        );
        assert!(
            model
                .traits()
                .startup_length
                .is_none_or(|length| length >= device(&model.name).cells())
        );
        assert!([0, 3].contains(&model.traits().brightest_vfd_code));
        assert_eq!(
            model.ids.is_empty(),
            matches!(model.family, Family::A | Family::Generic),
            "{}",
            model.name
        );
        assert!(Colour::all_for(model.display_type).next().is_some());
        assert!(
            model
                .aliases
                .iter()
                .all(|alias| names.insert(alias.to_lowercase()))
        );
        assert_eq!(
            model
                .other_generation()
                .map(|other_generation| &other_generation.name),
            model.other_generation.as_ref()
        );
        if let Some(other_generation) = model.other_generation() {
            assert_eq!(
                (other_generation.other_generation(), &other_generation.ids),
                (Some(model), &model.ids)
            );
            assert!(
                FirmwareAnswer::tells_apart(&[model, other_generation]),
                "{model:?}"
            );
        }
    }
}

#[test]
fn models_are_found_by_name_or_part_number() {
    let found = |name| {
        Model::find_with_colour(name).map(|(model, colour)| {
            (
                model.name.as_str(),
                colour.map(|colour| colour.code.as_str()),
            )
        })
    };
    assert_eq!(found("lcd2041"), Ok(("LCD2041", None)));
    assert_eq!(found("MOU-AL-162F-YX"), Ok(("MOU-AL-162", Some("YX"))));
    assert_eq!(found("MOS-AL-162A-YX"), Ok(("MOS-AL-162", Some("YX"))));
    assert_eq!(found("MOS-AL-162A"), Ok(("MOS-AL-162A", None)));
    assert_eq!(found("MOS-AL-202A-WB"), Ok(("MOS-AL-202A", Some("BW"))));
    assert!(
        found("DevDevl-204")
            .unwrap_err()
            .to_string()
            .contains("Did you mean DevDevil-204?")
    );
}
