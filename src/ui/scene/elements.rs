//! A scene as few SVG elements, because a browser's time goes by their number.

use super::{Anchor, Font, Label, Outline, Point, Scene, Style};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Element {
    /// All the shapes of one style.
    Path(Style, Vec<Outline>),
    Text(Text),
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Text {
    pub at: Point,
    pub content: String,
    pub font: Font,
    pub arrives_from: Option<Point>,
    /// For a row of equally long labels with spaces between, the distance from each to the next.
    pub pitch: Option<f32>,
}

impl Element {
    fn skip_motion(&mut self) {
        match self {
            Self::Path(style, _) => style.arrives_from = None,
            Self::Text(text) => text.arrives_from = None,
        }
    }

    pub fn arrives_from(&self) -> Option<Point> {
        match self {
            Self::Path(style, _) => style.arrives_from,
            Self::Text(text) => text.arrives_from,
        }
    }
}

/// A code or a count that stands still. Figures have hundreds, in rows.
fn is_joinable((_, text, font, arrives_from): &Label) -> bool {
    let is_code = matches!(text.as_bytes(), [b'0' | b'1', b'0' | b'1']);
    let is_centred_mono = font.mono && font.anchor == Anchor::Middle;
    (is_code || text.starts_with('×')) && is_centred_mono && arrives_from.is_none()
}

/// How far `next` is to the right of `label`, if they can be joined.
fn pitch_of(label: &Label, next: &Label) -> Option<f32> {
    let ((x, y), text, font, _) = label;
    let ((next_x, next_y), next_text, next_font, _) = next;
    let is_beside = y == next_y && x < next_x;
    let is_alike = font == next_font && text.chars().count() == next_text.chars().count();
    (is_beside && is_alike && is_joinable(label) && is_joinable(next)).then_some(next_x - x)
}

/// How many labels from the first on can be joined at even distances, or else 1.
fn row_length(labels: &[Label]) -> usize {
    let mut pitches = labels.windows(2).map_while(|pair| pitch_of(&pair[0], &pair[1]));
    let Some(first) = pitches.next() else { return 1 };
    2 + pitches.take_while(|pitch| (pitch - first).abs() < 0.01).count()
}

fn text_of(row: &[Label]) -> Text {
    let &((first_x, y), _, font, arrives_from) = &row[0];
    let &((last_x, _), ..) = &row[row.len() - 1];
    let contents = Vec::from_iter(row.iter().map(|(_, text, ..)| text.as_str()));
    Text {
        at: (first_x.midpoint(last_x), y),
        content: contents.join(" "),
        font,
        arrives_from,
        pitch: row.get(1).and_then(|second| pitch_of(&row[0], second)),
    }
}

impl Scene {
    fn paths(&self) -> impl Iterator<Item = Element> {
        let mut paths: Vec<(Style, Vec<Outline>)> = Vec::new();
        for (outline, style) in &self.shapes {
            match paths.iter_mut().rfind(|(known, _)| known == style) {
                Some((_, outlines)) => outlines.push(outline.clone()),
                None => {
                    let above = paths.partition_point(|(known, _)| known.layer <= style.layer);
                    paths.insert(above, (*style, vec![outline.clone()]));
                }
            }
        }
        paths.into_iter().map(|(style, outlines)| Element::Path(style, outlines))
    }

    /// Those of one font follow each other, so that the page can reuse a node without restyling it.
    fn texts(&self, joins_rows: bool) -> impl Iterator<Item = Element> {
        let order = |Font { size, tone, anchor, mono, bold }| {
            (mono, tone, bold, anchor as u8, size.to_bits())
        };
        let mut texts: Vec<Text> = Vec::new();
        let mut labels = &self.labels[..];
        while !labels.is_empty() {
            let (row, rest) = labels.split_at(if joins_rows { row_length(labels) } else { 1 });
            let text = text_of(row);
            let place = texts.partition_point(|known| order(known.font) <= order(text.font));
            texts.insert(place, text);
            labels = rest;
        }
        texts.into_iter().map(Element::Text)
    }

    /// From the bottom up: shapes by layer, then labels, and above them the same for what moves.
    ///
    /// Joined labels are spaced by CSS, which only a browser is sure to understand. Placing each
    /// digit instead takes it three times as long.
    pub fn elements(&self, joins_rows: bool) -> Vec<Element> {
        let all = self.paths().chain(self.texts(joins_rows));
        let (mut still, mut moving): (Vec<_>, Vec<_>) =
            all.partition(|element| element.arrives_from().is_none());
        if self.is_hurried {
            moving.iter_mut().for_each(Element::skip_motion);
        }
        still.extend(moving);
        still
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::test;
    use crate::ui::scene::Tone;

    #[test]
    fn only_evenly_spaced_codes_and_counts_of_one_length_share_an_element() {
        let mut scene = Scene::default();
        let labels = [
            (10.0, "10"),
            (26.0, "11"),
            (42.0, "01"),
            (70.0, "11"),
            (86.0, "12"),
            (120.0, "×3"),
            (150.0, "×9"),
            (180.0, "×10"),
        ];
        for (x, text) in labels {
            scene.text((x, 5.0), text, Font::new(11.0, Tone::Ink).mono());
        }
        let describe = |element| match element {
            Element::Text(text) => (text.at.0, text.content, text.pitch),
            Element::Path(..) => panic!("the scene has no shape"),
        };
        let joined = [
            (26.0, "10 11 01", Some(16.0)),
            (70.0, "11", None),
            (86.0, "12", None),
            (135.0, "×3 ×9", Some(30.0)),
            (180.0, "×10", None),
        ];
        let joined = joined.map(|(x, text, pitch)| (x, text.to_owned(), pitch));
        assert_eq!(Vec::from_iter(scene.elements(true).into_iter().map(describe)), joined);
        assert_eq!(scene.elements(false).len(), labels.len());
    }
}
