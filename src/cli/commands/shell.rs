//! Features derived from the clap definition: completions, the manual page and hints for misspelt commands.

use std::io::{self, Write};
use std::path::Path;

use clap::CommandFactory;
use clap_mangen::Man;

use crate::base::nearest;
use crate::cli::definition::Cli;
use crate::cli::{Failed, console};

pub fn completions(shell: clap_complete::Shell) -> Result<(), Failed> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "lcdtune", &mut script);
    Ok(console::emit(&script)?)
}

/// One page: the window's options, then those of each command.
pub fn manual_page() -> Result<(), Failed> {
    let mut cli = Cli::command().disable_help_subcommand(true);
    cli.build();
    let mut page = Vec::new();
    let main = Man::new(cli.clone());
    main.render_title(&mut page)?;
    main.render_name_section(&mut page)?;
    page.extend(usage_sections(&main)?);
    for command in cli.get_subcommands() {
        if command.is_hide_set() {
            continue;
        }
        let sections = usage_sections(&Man::new(command.clone()))?;
        let subsections = String::from_utf8_lossy(&sections).replace(".SH ", ".SS ");
        let name = command.get_name().to_uppercase();
        write!(page, ".SH \"LCDTUNE {name}\"\n{subsections}")?;
    }
    Ok(console::emit(&page)?)
}

fn usage_sections(command: &Man) -> io::Result<Vec<u8>> {
    let mut roff = Vec::new();
    command.render_synopsis_section(&mut roff)?;
    command.render_description_section(&mut roff)?;
    command.render_options_section(&mut roff)?;
    Ok(roff)
}

/// `lcdtune prots` is a typo, not a script to open in the window.
pub fn refuse_misspelt_command(file: Option<&Path>) -> Result<(), Failed> {
    let is_word = |word: &&str| {
        word.bytes().all(|byte| byte.is_ascii_alphabetic()) && !Path::new(word).exists()
    };
    let Some(word) = file.and_then(Path::to_str).filter(is_word) else {
        return Ok(());
    };
    let cli = Cli::command();
    let guess =
        nearest(word, cli.get_subcommands().map(clap::Command::get_name)).unwrap_or_default();
    Err(Failed::Usage(format!(
        "There is no command or file \"{word}\". Did you mean `lcdtune {guess}`? See `lcdtune --help`."
    )))
}
