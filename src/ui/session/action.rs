//! Every change that the user can make.

use crate::Span;
use crate::ui::state::{Algorithm, RoundName, Sheet, View};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Action {
    /// The address changed from outside, as by Back.
    FollowLink(String),
    /// Replaces the input and options with those of a link, as an example does.
    Load(String),
    Show(View),
    Notify(Vec<String>),

    TypeSet {
        set: usize,
        text: String,
    },
    AddSet,
    RemoveSet(usize),
    /// Takes the sets of a file.
    ReplaceSets(Vec<String>),
    /// Takes the sets of a benchmark's query, and shows them in the explorer.
    ExploreQuery(Vec<String>),
    /// Adds or removes an element, in one set or in all.
    ToggleElement {
        set: Option<usize>,
        value: u32,
    },
    TypeUniverse(String),
    CompressRuns(bool),
    TypeDocuments(String),
    TypeQuery(String),
    LeaveSearch,

    ChooseAlgorithm(Algorithm),
    ChooseTarget(usize),
    TypeArgument(String),
    ChooseLanes(usize),
    ShowSmallest(bool),
    /// With one bit for each trie that is folded afterwards.
    FoldTries(u8),
    /// With one bit for each level to open.
    OpenLevels(u32),
    FoldLevels,
    Present(bool),
    /// The visitor has chosen a theme, which replaces the link's.
    DropLinkTheme,
    Zoom(Option<Span>),

    Seek(usize),
    StepBy(isize),
    TogglePlay,
    Tick,

    DismissInvitation,
    /// Notes where the reader of the lesson is.
    ReachChapter(usize),
    MeasureOwnSets(bool),
    SlideShift(u64),
    SlidePieces(usize),
    StartRound(RoundName),
    ShowSheet(Option<Sheet>),

    TypeBenchField {
        key: &'static str,
        text: String,
    },
    ChooseBenchField {
        key: &'static str,
        text: String,
    },
}

impl Action {
    /// The control, if the change is made bit by bit. Back undoes a stretch of typing as a whole.
    pub(super) fn gradual_control(&self) -> Option<&'static str> {
        match self {
            Self::TypeSet { .. } => Some("set"),
            Self::TypeUniverse(_) => Some("universe"),
            Self::TypeDocuments(_) => Some("documents"),
            Self::TypeQuery(_) => Some("query"),
            Self::TypeArgument(_) => Some("argument"),
            Self::SlideShift(_) => Some("shift"),
            Self::SlidePieces(_) => Some("pieces"),
            Self::TypeBenchField { key, .. } => Some(key),
            _ => None,
        }
    }
}
