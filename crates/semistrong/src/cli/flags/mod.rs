//! Flags that several commands share.

mod certificate;
mod degrees;
mod links;
mod long_run;
mod network;
mod picture;
mod positions;
mod question;
mod read;
mod search;
mod second_file;
mod start;
mod target;

pub use certificate::CertificateArg;
pub use degrees::{Degrees, terminal_pair};
pub use links::LinkArgs;
pub use long_run::CheckpointArgs;
pub use network::{NetworkArgs, PositionColumnsArg};
pub use picture::PictureArgs;
pub use question::{KindArg, QuestionArgs, color_count};
pub use read::{InputArgs, ReadArgs};
pub use search::{
    MemoryArg, MethodArgs, SearchArgs, ThreadsArg, limited, seconds, warn_if_out_of_memory,
    with_default_limit,
};
pub use start::{StartArg, Started};
pub use target::TargetArg;
