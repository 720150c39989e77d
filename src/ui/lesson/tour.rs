//! The guided tour. Each stop is an ordinary link into the real views, with a few sentences.

use crate::ui::figure::Panels;
use crate::ui::state::TOUR_STOPS;

pub(crate) struct Stop {
    pub title: &'static str,
    pub text: &'static str,
    pub link: &'static str,
    pub panels: Panels,
}

pub(crate) const STOPS: [Stop; TOUR_STOPS] = [
    Stop {
        title: "Two sets",
        text: "A search engine keeps, for each word, the set of documents that contain it. A \
               two-word query asks which numbers are in both sets. Click a cell to add or remove \
               one.",
        link: "",
        panels: Panels::Elements,
    },
    Stop {
        title: "A set as a trie",
        text: "Halve the range 0 to 15, then halve each half, keeping only halves that hold \
               something. Each node sits over the interval that it covers. Point at one to see \
               that.",
        link: "",
        panels: Panels::Tries,
    },
    Stop {
        title: "Two bits a node",
        text: "A node only has to say which halves it keeps: 10 is left, 01 is right, 11 is both. \
               Written level by level, those bits are the whole set. The lines are never stored.",
        link: "",
        panels: Panels::Bits,
    },
    Stop {
        title: "Rank replaces pointers",
        text: "Each 1 stands for one node of the next level, in the same order. So counting the \
               ones up to a bit, called rank, finds its child. A small table makes that instant.",
        link: "step=26",
        panels: Panels::All,
    },
    Stop {
        title: "Intersecting is ANDing",
        text: "Walk both tries together, and AND their two bits at each node. A 0 means that some \
               set has nothing in that half, so all of it is skipped unseen. Press Play.",
        link: "step=25",
        panels: Panels::All,
    },
    Stop {
        title: "The certificate",
        text: "The places where the walk stopped cut the range into intervals, each a result or \
               empty in one set. They prove the answer, and they are the work. The shortest proof \
               has δ.",
        link: "smallest=1&step=end",
        panels: Panels::All,
    },
    Stop {
        title: "Runs",
        text: "The code 00 was unused, so let it mean “everything below”. A run shrinks to a few \
               nodes, and a set that is full somewhere drops out of the walk there.",
        link: "sets=1,3,7-12;2,5,7,9,10,15&runs=1&step=26",
        panels: Panels::All,
    },
    Stop {
        title: "Is it fast?",
        text: "Press Run to race the tries against Roaring bitmaps and the codecs of search \
               engines, on this machine. You can drop in your own lists too.",
        link: "view=bench",
        panels: Panels::All,
    },
];
