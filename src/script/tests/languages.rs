use super::*;

const HEADER: &str = r#"version: 3,
    languages: {"en": "English", "de": "Deutsch"},
    texts: {
        // Above the heater's state.
        "heat": {"en": "Heat", "de": "Heizung"},
        "ends": {"en": "${left} to go", "de": "Noch ${left}"},
        "less": {"en": "-1, \"a\"", "de": "=Größe"},
        "decimal_point": {"en": ".", "de": ","},
    },
    variables: {"left": "75", "v": "1.5", "trend": ""},
    fields: {
        "left": Time(width: 5), "v": Number(width: 3, decimals: 1), "trend": Graph(width: 3, max: 4),
        "blink": Frames(texts: ["${heat}!", ""], ms: 500),
    },
    screens: {"main": ["${heat}|${v}", "${ends}|", "${blink}|${language}|"]},"#;

fn panel(steps: &str) -> Program {
    designed("LK204-25", &format!("{HEADER} steps: [{steps}]"))
}

fn changed(old: &str, new: &str) -> Program {
    designed(
        "LK204-25",
        &format!("{} steps: []", HEADER.replace(old, new)),
    )
}

fn rows(program: &Program) -> String {
    let rows = read_back(&program.preview().unwrap());
    Vec::from_iter(rows.iter().map(|row| row.trim_end())).join("/")
}

fn messages(program: &Program) -> Vec<String> {
    program
        .check()
        .problems
        .into_iter()
        .map(|problem| problem.message)
        .collect()
}

#[test]
fn a_text_is_as_wide_as_its_widest_language_in_a_row_and_no_wider_than_it_is_inside_a_field() {
    assert_eq!(
        rows(&panel(r#"Show("main")"#)),
        "Heat   |1.5/01:15 to go|/Heat!   |English|/"
    );
    let german = panel(r#"Set(variable: "language", to: "de"), Show("main")"#);
    assert_eq!(rows(&german), "Heizung|1,5/Noch 01:15 |/Heizung!|Deutsch|/");
    assert_eq!(messages(&german), [""; 0]);
}

#[test]
fn the_check_tries_every_language_and_names_it() {
    for (old, new, words) in [
        (r#", "de": "Heizung""#, "", "Deutsch (de)"),
        ("Heizung", "日本", "Deutsch (de)"),
        (
            "Noch ${left}",
            "Es bleiben noch genau ${left}",
            "widest in Deutsch (de)",
        ),
        ("Noch ${left}", "Noch ${ends}", "holds itself"),
        (
            r#""de": "Heizung""#,
            r#""de": "Heizung", "fr": "Feu""#,
            "`languages` lacks",
        ),
        (r#""less""#, r#""v""#, "name"),
    ] {
        let messages = messages(&changed(old, new));
        assert!(
            matches!(&messages[..], [only] if only.contains(words) && !only.contains("English")),
            "{new}: {messages:?}"
        );
    }
    assert!(
        messages(&panel(r#"Set(variable: "language", to: "fr")"#))[0]
            .contains("Use one of en, de.")
    );
}

#[test]
fn no_language_is_blamed_for_the_letters_of_another() {
    let program = changed(
        r#""en": "Heat", "de": "Heizung""#,
        r#""en": "ЖДЦЩЮ", "de": "ЯЛБГИ""#,
    );
    assert_eq!(messages(&program), [""; 0]);
}

#[test]
fn a_push_forgets_what_no_longer_shows() {
    let mut presenter = Presenter::new(&panel(""));
    for value in ["1", "2", "--", "4"] {
        presenter.panel.push("trend", value).unwrap();
    }
    assert_eq!(presenter.values()["trend"], "2 -- 4");
    assert!(
        presenter.panel.push("trend", "1 2").is_err() && presenter.panel.push("v", "1").is_err()
    );
}

#[test]
fn a_screen_is_stored_for_power_up_as_it_is_at_that_moment() {
    let program = panel(
        r#"Set(variable: "language", to: "de"), SaveStartupScreen("main"), Set(variable: "v", to: "9"), PowerCycle"#,
    );
    assert_eq!(
        rows(&program),
        "Heizung|1,5/Noch 01:15 |/Heizung!|Deutsch|/"
    );
}

#[test]
fn a_script_keeps_its_version_until_it_uses_something_new() {
    let version = |field: &str| {
        let text = format!(r#"(variables: {{"v": "1"}}, fields: {{"v": {field}}}, steps: [])"#);
        Script::parse(&text).unwrap().version()
    };
    assert_eq!(version("Number(width: 3, align: Right)"), 2);
    assert_eq!(version("Number(width: 3, align: Left)"), 3);
    assert_eq!(version("Time(width: 5)"), 3);
    assert_eq!(panel("").script.version(), 3);
}

#[test]
fn in_an_older_file_a_name_in_a_fields_text_still_means_the_variable() {
    let program = designed(
        "LK204-25",
        r#"version: 2, variables: {"v": "7"}, fields: {"v": Number(width: 3), "f": Frames(texts: ["<${v}>"], ms: 9)},
        screens: {"main": ["${v}${f}"]}, steps: [Show("main")]"#,
    );
    assert_eq!(rows(&program), "  7<7>///");
    let saved = Script::parse(&program.script.to_ron()).unwrap();
    assert_eq!(rows(&Program::new(saved, program.device)), "  7<7>///");
}

const TABLE: &str = "name,en,de,room\nlanguage,English,Deutsch,10\nheat,Heat,Heizung,10\n\
    ends,${left} to go,Noch ${left},19\nless,\"'-1, \"\"a\"\"\",'=Größe,\ndecimal_point,.,\",\",1\n";

#[test]
fn the_table_has_each_texts_room_and_no_formula() {
    assert_eq!(panel("").text_table(), TABLE);
}

#[test]
fn a_table_reads_the_same_however_a_spreadsheet_saved_it() {
    let script = &*panel("").script;
    let semicolons = "sep=;\r\n\"name\";en;de;room;;\r\nlanguage;English;Deutsch;10;;\r\nless;\"-1, \"\"a\"\"\";'=Größe\r\n;;;\r\n";
    for table in [
        TABLE,
        &format!("\u{FEFF}{}", TABLE.replace('\n', "\r\n")),
        semicolons,
        "Name\tDE\n heat \tHeizung",
    ] {
        assert_eq!(
            script.with_text_table(table).as_ref(),
            Ok(script),
            "{table}"
        );
    }
}

#[test]
fn columns_may_come_in_any_order_and_after_a_space() {
    for table in [",de,name\n1,Ofen,heat", "name, de\nheat, Ofen"] {
        let script = panel("").script.with_text_table(table).unwrap();
        assert_eq!(
            script.texts.get("heat").unwrap().get("de").unwrap(),
            "Ofen",
            "{table}"
        );
    }
}

#[test]
fn a_new_column_adds_a_language_and_comments_stay() {
    let table = "name,pl\nlanguage,Polski\nheat,Żar\nends,${left}\nless,mniej\ndecimal_point,\",\"";
    let saved = panel("").script.with_text_table(table).unwrap().to_ron();
    let wanted = "// Above the heater's state.\n        \"heat\": {\"en\": \"Heat\", \"de\": \"Heizung\", \"pl\": \"Żar\"},";
    assert!(
        saved.contains(wanted) && saved.contains("\"pl\": \"Polski\""),
        "{saved}"
    );
}

#[test]
fn a_bad_table_is_refused_with_its_row() {
    for (old, new, words) in [
        (
            "Heat,Heizung",
            "Heat,",
            "Row 3: The cell of \"heat\" in the column \"de\" is empty",
        ),
        (
            "Heat,Heizung,10",
            "Heat",
            "Row 3: The cell of \"heat\" in the column \"de\" is empty",
        ),
        (
            "heat,",
            "haet,",
            "Row 3: The script has no text \"haet\". Did you mean \"heat\"?",
        ),
        (
            "Noch ${left}",
            "Noch ${left",
            "Row 4: The cell of \"ends\" in the column \"de\" has a ${ with no }",
        ),
        (
            "Noch ${left}",
            "Noch ${links}",
            "Names must not be translated",
        ),
        ("'=Größe", "#NAME?", "Row 5"),
        ("'=Größe", "'=Gr??e", "CSV UTF-8"),
        ("name,", "key,", "Row 1: No row starts"),
        (",room", ",Remarks", "not a language code"),
    ] {
        let message = panel("")
            .script
            .with_text_table(&TABLE.replacen(old, new, 1))
            .unwrap_err()
            .to_string();
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn what_is_past_a_limit_is_refused() {
    let entries = |count, value: &str| {
        Vec::from_iter((0..count).map(|number| format!("\"a{number}\": {value}"))).join(",")
    };
    for (section, count, value) in [("languages", 65, "\"A\""), ("texts", 4001, "{}")] {
        let error = Script::parse(&format!(
            "(version: 3, {section}: {{{}}}, steps: [])",
            entries(count, value)
        ))
        .unwrap_err();
        assert_eq!(error.code, Code::PastLimit, "{error}");
    }
    let chain = (0..10).map(|depth| {
        format!(
            r#""f{depth}": Frames(texts: ["${{f{}}}"], ms: 1),"#,
            depth + 1
        )
    });
    let fields = format!(
        r#"{} "f10": Frames(texts: ["x"], ms: 1)"#,
        String::from_iter(chain)
    );
    let program = designed(
        "LK204-25",
        &format!("version: 3, fields: {{{fields}}}, steps: []"),
    );
    assert!(
        messages(&program)[0].contains("8"),
        "{:?}",
        messages(&program)
    );
}

#[test]
fn a_graph_is_lowered_for_a_display_with_fewer_rows() {
    let old = changed("Graph(width: 3,", "Graph(width: 3, height: 4,");
    let mut script = Script::clone(&old.script);
    script
        .screens
        .insert("main", vec!["${heat}".into(), "${trend}".into()]);
    let new = script.converted(&old.device, &device("LK202-25")).script;
    assert_eq!(new.screens, script.screens);
    assert!(matches!(
        new.fields.get("trend"),
        Some(ScreenField::Graph { height: 1, .. })
    ));
}
