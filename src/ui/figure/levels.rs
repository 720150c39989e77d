//! The y axis of a trie. Where its levels do not all fit, those on which nothing branches fold into
//! bands.

use super::cells::TALL_STRIP;
use super::content::Content;
use std::ops::{Range, RangeInclusive};

/// From one level to the next. The least holds a row of the smallest text.
pub(super) const PITCH: RangeInclusive<f32> = 13.0..=52.0;
/// From here on, nodes have their largest size.
pub(super) const COMFORTABLE_PITCH: f32 = 27.0;
/// A band without a label.
const THIN: f32 = 7.0;
/// The room for a cross between the lowest nodes and their strip.
pub(super) const CROSS_ROOM: f32 = 12.0;
const LEAF_HEIGHT: RangeInclusive<f32> = 14.0..=24.0;
/// The most that a roomy strip adds to a panel.
pub(super) const ROOMY_STRIP_GROWTH: f32 = CROSS_ROOM + TALL_STRIP - *LEAF_HEIGHT.start();

/// How much is folded, from least to most.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Folding {
    None,
    /// Two or more quiet levels become one row.
    Stretches,
    /// Even one does, and the bands are thin.
    Thin,
}

impl Folding {
    pub const ALL: [Self; 3] = [Self::None, Self::Stretches, Self::Thin];
}

#[derive(Clone, Debug)]
pub(super) struct Row {
    pub heights: RangeInclusive<u32>,
    pub is_band: bool,
    pub is_thin: bool,
    /// Its middle, below the top of the panel.
    pub y: f32,
}

impl Row {
    /// One bit for each of its levels, from B1 up, as the state has them.
    pub fn mask(&self, root_height: u32) -> u32 {
        self.heights.clone().fold(0, |mask, height| mask | 1 << (root_height - height))
    }
}

#[derive(Clone, Debug)]
pub(super) struct Levels {
    /// From the root down, without the leaves.
    pub rows: Vec<Row>,
    pub pitch: f32,
    pub leaf_y: f32,
    pub leaf_height: f32,
    /// Of a whole panel, with the gap below it.
    pub height: f32,
    /// Whether a thin band keeps room to widen for the cursor.
    spare: f32,
}

impl Levels {
    /// `unfolded` has a bit for each height that the user has opened.
    pub fn new(content: &Content, folding: Folding, unfolded: u64, pitch: f32) -> Self {
        let scope = &content.scope;
        let shown = match folding {
            Folding::None => u64::MAX,
            _ => content.busy_heights() | unfolded,
        };
        let is_quiet = |height: u32| shown >> height & 1 == 0;
        let heights = Vec::from_iter((scope.floor + 1..=scope.window.height).rev());
        let row = |group: &[u32]| {
            let is_thin = folding == Folding::Thin && is_quiet(group[0]);
            let heights = group[group.len() - 1]..=group[0];
            Row { heights, is_band: is_thin || group.len() > 1, is_thin, y: 0.0 }
        };
        let rows = Vec::from_iter(heights.chunk_by(|&a, &b| is_quiet(a) && is_quiet(b)).map(row));
        let has_thin = rows.iter().any(|row| row.is_thin);
        let mut levels = Self {
            rows,
            pitch,
            leaf_y: 0.0,
            leaf_height: (0.6 * pitch).clamp(*LEAF_HEIGHT.start(), *LEAF_HEIGHT.end()),
            height: 0.0,
            spare: if has_thin { pitch - THIN } else { 0.0 },
        };
        levels.place_rows(scope.floor > 0);
        let gap = 3.0 + 0.3 * (pitch - PITCH.start());
        levels.height = levels.leaf_y + levels.leaf_height / 2.0 + gap;
        levels
    }

    fn place_rows(&mut self, has_roofs: bool) {
        let pitch = self.pitch;
        let headroom = (pitch / 2.0).clamp(7.0, 11.0);
        let mut top = headroom - pitch / 2.0;
        for (index, row) in self.rows.iter_mut().enumerate() {
            let thickness = if row.is_thin { THIN } else { pitch };
            if index == 0 && row.is_thin {
                top = headroom - PITCH.start() / 2.0;
            }
            row.y = top + thickness / 2.0;
            top += thickness;
        }
        let roof = if has_roofs { super::marks::ROOF } else { 0.0 };
        self.leaf_y = top + self.spare + (pitch / 2.0).max(8.5) + roof;
    }

    /// The same, with the band that holds `height` thick enough for a row of text.
    pub fn widened_at(&self, height: u32) -> Self {
        let mut levels = self.clone();
        let holds = |row: &Row| row.is_thin && row.heights.contains(&height);
        if let Some(index) = self.rows.iter().position(holds) {
            let growth = if index == 0 { PITCH.start() - THIN } else { self.spare };
            levels.rows[index].is_thin = false;
            levels.rows[index].y += growth / 2.0;
            levels.rows[index + 1..].iter_mut().for_each(|row| row.y += self.spare);
        }
        levels
    }

    /// The same, with a tall strip for the leaves, and room for crosses above it.
    pub fn with_roomy_strip(&self) -> Self {
        let growth = TALL_STRIP - self.leaf_height;
        Self {
            leaf_y: self.leaf_y + CROSS_ROOM + growth / 2.0,
            leaf_height: TALL_STRIP,
            height: self.height + CROSS_ROOM + growth,
            ..self.clone()
        }
    }

    pub fn row_of(&self, height: u32) -> Option<&Row> {
        self.rows.iter().find(|row| row.heights.contains(&height))
    }

    pub fn is_folded(&self, height: u32) -> bool {
        self.row_of(height).is_some_and(|row| row.is_band)
    }

    pub fn y(&self, height: u32) -> f32 {
        self.row_of(height).map_or(self.leaf_y, |row| row.y)
    }

    /// The stretch of y that a band's tint covers.
    pub fn extent(&self, row: &Row) -> Range<f32> {
        let half = if row.is_thin { 2.0 } else { (0.3 * self.pitch).clamp(4.5, 7.0) };
        row.y - half..row.y + half
    }
}
