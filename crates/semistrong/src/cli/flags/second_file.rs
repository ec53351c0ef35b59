//! Which input flags reach a second file: the links of a graph, or the positions of a picture.

use crate::cli::words::warn;
use semistrong::files::{ReadOptions, Setting, Settings};

/// These say how names are written, and hold for both files.
const FOR_BOTH: [Setting; 4] =
    [Setting::Encoding, Setting::Missing, Setting::NumericIds, Setting::Labels];
/// These say where the data stands. They pass on if the first file has no use for them.
const FOR_ONE: [Setting; 5] =
    [Setting::Columns, Setting::Header, Setting::NoHeader, Setting::Sheet, Setting::Key];

/// The options for the first file, given those that the second has flags of its `own` for.
pub fn first_options(mut options: ReadOptions, own: &ReadOptions) -> ReadOptions {
    let passes_on = |setting: &Setting| match setting {
        Setting::Columns => own.columns.is_none(),
        Setting::Sheet => own.sheet.is_none(),
        Setting::Key => own.key.is_none(),
        _ => own.header.is_none(),
    };
    options.shared = options.shared.with(FOR_BOTH).with(FOR_ONE.into_iter().filter(passes_on));
    options
}

/// The options for the second file: its `own`, and those of the `first` that pass on, given the
/// settings that it has `used`. A table that is read twice is read alike.
pub fn second_options(
    mut own: ReadOptions,
    first: &ReadOptions,
    used: Settings,
    is_same_table: bool,
) -> ReadOptions {
    let own_settings = Settings::default().with(own.given());
    let passes = |setting| is_same_table || !used.contains(setting);
    own.columns = own.columns.or(first.columns.clone().filter(|_| passes(Setting::Columns)));
    own.header = own.header.or(first.header.filter(|_| passes(Setting::Header)));
    own.sheet = own.sheet.or(first.sheet.clone().filter(|_| passes(Setting::Sheet)));
    own.key = own.key.or(first.key.clone().filter(|_| passes(Setting::Key)));
    own.format = first.format.filter(|_| is_same_table);
    (own.encoding, own.missing) = (first.encoding.clone(), first.missing.clone());
    (own.numeric_ids, own.labels) = (first.numeric_ids, first.labels);
    own.shared = own.shared.with(first.given().filter(|&setting| !own_settings.contains(setting)));
    own
}

/// Warns of each flag that the `first` options have passed on, and that neither file has `used`.
pub fn warn_if_idle(first: &ReadOptions, used: [Settings; 2]) {
    let is_idle =
        |&own: &Setting| first.shared.contains(own) && !used.iter().any(|used| used.contains(own));
    for setting in first.given().filter(is_idle) {
        warn(&format!("--{} has no effect on either file", setting.name()));
    }
}
