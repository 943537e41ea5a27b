use crate::base::Result;
use crate::cli::{Context, examples};
use crate::commands::{self, TitleOptions, TitleSwitch};

/// Write text over the picture
#[derive(clap::Args)]
#[command(after_help = examples!("lensctl title \"GATE 2\"", "lensctl title \"NORTH\" --line 1 --column 5 --color yellow", "lensctl title --clear"))]
#[command(group = clap::ArgGroup::new("what").required(true).args(["text", "show", "hide", "clear"]))]
pub struct Args {
    /// The text to show; it is converted to capitals if the font has no lower case
    text: Option<String>,
    /// The line, from 0 at the top [default: 0, or every line with --show, --hide and --clear]
    #[arg(long)]
    line: Option<String>,
    /// The column, from 0 at the left
    #[arg(long, requires = "text")]
    column: Option<String>,
    /// The colour of the text
    #[arg(long, requires = "text")]
    color: Option<String>,
    /// Make the text blink
    #[arg(long, requires = "text")]
    blink: bool,
    /// Show the title that is stored
    #[arg(long)]
    show: bool,
    /// Hide the title without erasing it
    #[arg(long)]
    hide: bool,
    /// Erase the title
    #[arg(long)]
    clear: bool,
}

impl Args {
    pub fn run(self, context: &Context) -> Result<()> {
        let options = TitleOptions {
            line: self.line,
            column: self.column,
            color: self.color,
            blink: self.blink,
        };
        let switch = if self.show {
            TitleSwitch::Show
        } else if self.hide {
            TitleSwitch::Hide
        } else {
            TitleSwitch::Clear
        };
        context.request(|camera| match &self.text {
            Some(text) => commands::title(camera, text, &options),
            None => commands::title_switch(camera, switch, options.line.as_deref()),
        })
    }
}
