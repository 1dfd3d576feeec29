//! What named screens send, and how long they take to lay out.

use std::time::Instant;

use lcdtune::Script;

use crate::median;
use crate::support::library::{Dice, roaster_script};
use crate::support::run;

/// Each of 1,000 screens shows 1 to 6 icons, drawn from so many.
fn glyphs_sent(icons: usize) {
    let (mut dice, mut steps) = (Dice(1), String::new());
    let (mut cache, mut misses) = (Vec::new(), 0);
    for _ in 0..1000 {
        let frame: Vec<usize> = (0..=dice.below(6)).map(|_| dice.below(icons)).collect();
        for &icon in &frame {
            misses += usize::from(!cache.contains(&icon));
            cache.retain(|&other| other != icon);
            cache.push(icon);
            if cache.len() > 8 {
                cache.remove(cache.iter().position(|old| !frame.contains(old)).unwrap());
            }
        }
        let row: String = frame.iter().map(|icon| format!("${{i{icon}}}")).collect();
        steps += &format!("Screen([\"{row}\"]),");
    }
    let glyph = |icon| format!("\"i{icon}\": [31, {icon}, 0, 0, 0, 0, 0, 0],");
    let glyphs: String = (0..icons).map(glyph).collect();
    let script = format!("Script(model: \"LK204-25\", glyphs: {{{glyphs}}}, steps: [{steps}])");
    let bytes = Script::parse(script).unwrap().to_bytes(None).unwrap();
    let sent = bytes.windows(2).filter(|pair| pair == b"\xFE\x4E").count();
    println!("Glyphs sent for {icons} icons: {sent}, and {misses} with least-recently-used");
}

/// Passes of 90 frames, in each of which all four of the roaster's numbers change, and both bars.
fn frames(passes: usize, drawing: &str) -> Script {
    roaster_script(&format!(
        r#"Show("main"), Repeat(times: {passes}, steps: [Count(variable: "heat", from: 10, to: 99, steps: [
            Set(variable: "air", to: "${{heat}}"), Set(variable: "bean", to: "1${{heat}}.${{heat}}"),
            Set(variable: "rise", to: "${{heat}}.1"), {drawing}])])"#
    ))
}

fn frame_rate() {
    let (mut dice, mut steps) = (Dice(1), String::from("Show(\"main\"),"));
    let length = |steps: &str| roaster_script(steps).to_bytes(None).unwrap().len();
    let first = length(&steps);
    for _ in 0..200 {
        for (variable, sides, exponent) in [
            ("bean", 3000, -1),
            ("rise", 300, -1),
            ("heat", 101, 0),
            ("air", 101, 0),
        ] {
            steps += &format!(
                "Set(variable: \"{variable}\", to: \"{}e{exponent}\"),",
                dice.below(sides)
            );
        }
        steps += "Play(screen: \"main\", ms: 50),";
    }
    let each = (length(&steps) - first) as f64 / 200.0;
    println!(
        "The roaster's main screen, with four random numbers: {each:.1} bytes a frame, {:.1} frames a second at 19200 baud",
        1920.0 / each
    );
}

fn planning() {
    let plain = r#"Screen(["* 1${language}.5°C  ${language}.1°/m *", "*████████        ${language}%",
        "*████████        ${language}%", "Ethiopie, torr 07:42"])"#;
    let copy = r#"Set(variable: "language", to: "${heat}"),"#;
    let [neither, shown, plain] = ["", "Show(\"main\")", plain].map(|drawing| {
        let script = frames(50, &format!("{copy}{drawing}"));
        median(7, || {
            let begun = Instant::now();
            script.to_bytes(None).unwrap();
            begun.elapsed().as_secs_f64() * 1e6 / (50.0 * 90.0)
        })
    });
    println!(
        "Laying it out and planning it: {:.1} µs, {:.2}x a plain Screen",
        shown - neither,
        (shown - neither) / (plain - neither)
    );
}

/// Each of 100 screens shows four of 1,000 texts, and a choice of six more.
fn checking(languages: usize) {
    let codes = || (0..languages).map(|language| format!("\"l{language}\""));
    let names: String = codes().map(|code| format!("{code}: {code},")).collect();
    let text = |number| {
        let words: String = codes()
            .zip(0..)
            .map(|(code, at)| format!("{code}: \"Żółw {}\",", number + at))
            .collect();
        format!("\"t{number}\": {{{words}}},")
    };
    let (mut fields, mut screens) = (String::new(), String::new());
    for screen in 0..100 {
        let text = |place: usize| format!("${{t{}}}", 10 * screen + place);
        fields += &format!(
            "\"c{screen}\": Choice(of: \"v\", texts: {:?}),",
            [4, 5, 6, 7, 8, 9].map(text)
        );
        screens += &format!(
            "\"s{screen}\": {:?},",
            [
                text(0) + &format!(" ${{c{screen}}}"),
                text(1),
                text(2),
                text(3)
            ]
        );
    }
    let script = format!(
        "Script(version: 3, model: \"LK204-25\", languages: {{{names}}}, texts: {{{}}}, variables: {{\"v\": \"0\"}},
        fields: {{{fields}}}, screens: {{{screens}}}, steps: [])",
        String::from_iter((0..1000).map(text))
    );
    let seconds = median(5, || {
        let begun = Instant::now();
        run("check -", &script).ok();
        begun.elapsed().as_secs_f64()
    });
    println!("Checking {languages} languages, 1,000 texts and 100 screens: {seconds:.2} s");
}

/// After the graph has filled, with random numbers, so that most cells change.
fn pushing() {
    let (mut dice, mut steps) = (Dice(1), String::new());
    let mut after = |pushes: usize| {
        for _ in 0..pushes {
            steps += &format!(
                "Push(variable: \"g\", value: \"{}\"), Show(\"main\"),",
                dice.below(101)
            );
        }
        let header = r#"model: "LK204-25", variables: {"g": "0"}, fields: {"g": Graph(width: 20, height: 2, max: 100)}, screens: {"main": ["${g}"]}"#;
        Script::parse(format!("Script(version: 3, {header}, steps: [{steps}])"))
            .unwrap()
            .to_bytes(None)
            .unwrap()
    };
    let (start, all) = (after(20).len(), after(200));
    let glyphs = all[start..]
        .windows(2)
        .filter(|pair| pair == b"\xFE\x4E")
        .count();
    let each = (all.len() - start) as f64 / 200.0;
    println!(
        "A push to a graph of 20x2: {each:.1} bytes, {:.0} frames a second at 19200 baud, {glyphs} glyphs sent again",
        1920.0 / each
    );
}

pub fn measure() {
    [15, 30, 60].into_iter().for_each(checking);
    pushing();
    glyphs_sent(14);
    glyphs_sent(8);
    frame_rate();
    planning();
}
