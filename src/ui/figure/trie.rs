//! One set's trie, with each node over the interval that it covers.

use super::bits::BitNode;
use super::certificate::Verdict;
use super::grid::PANEL_GAP;
use super::{Canvas, Click, Layers, Target};
use crate::Span;
use crate::text::counted;
use crate::trie::{Code, Spot};
use crate::ui::scene::{Font, Layer, Point, Rect, Tone};
use crate::ui::story::Stage;

pub(super) const FOLDED_HEIGHT: f32 = 28.0;

/// The strength of a subtree that the walk skipped, and of one that run compression removed.
pub(super) const SKIPPED: u8 = 32;
const GHOST: u8 = 45;

struct Panel {
    set: usize,
    top: f32,
    nodes: Vec<BitNode>,
}

impl Canvas<'_> {
    /// Draws a panel at `top`, and returns its height.
    pub(super) fn trie_panel(&mut self, set: usize, top: f32) -> f32 {
        let trie = self.model.trie(set);
        let name = &self.model.names[set];
        let folded = self.options.is_folded(set);
        let font = Font::new(15.0, Tone::Set(set)).bold().start();
        let x = self.grid.left + 5.0;
        let y = top + 12.0;
        let arrow = if folded {
            [(x - 2.0, y - 4.0), (x + 4.0, y), (x - 2.0, y + 4.0)]
        } else {
            [(x - 4.0, y - 2.0), (x + 4.0, y - 2.0), (x, y + 4.0)]
        };
        self.scene.path(arrow, Layer::Node.fill(Tone::Set(set), 60));
        self.scene.text((x + 10.0, y), name, font);
        let rect =
            Rect { left: self.grid.left, top, width: font.width_of(name) + 22.0, height: 24.0 };
        let label = Some(format!("{} the trie of {name}", if folded { "Unfold" } else { "Fold" }));
        self.targets.push(Target { rect, span: None, click: Click::Fold(set), label });
        if folded || trie.len() == 0 {
            self.scene.text(
                (rect.left + rect.width + 4.0, y),
                counted(trie.len(), "element"),
                Font::new(12.0, Tone::Muted).start(),
            );
        }
        if folded {
            return FOLDED_HEIGHT;
        }
        let mut panel = Panel { set, top, nodes: Vec::new() };
        self.subtree(&mut panel, self.grid.window, trie.spot(self.grid.window), None);
        self.cursors(top, |span| match trie.spot(span) {
            Spot::Node(_, code) => Some(code.text()),
            Spot::Filled if span.height == 0 => Some(""),
            _ => None,
        });
        if self.options.layers >= Layers::Bits {
            self.set_bits(set, top, &panel.nodes);
        }
        let tree = self.grid.tree_height();
        let bits = self.bits_below_height();
        self.clear.extend((bits > 0.0).then_some(top + tree..top + tree + bits));
        tree + bits + PANEL_GAP * self.grid.pitch
    }

    /// `parent` is where the edge to this span starts, and whether that node is stored with real
    /// children.
    fn subtree(
        &mut self,
        panel: &mut Panel,
        span: Span,
        spot: Spot,
        parent: Option<(Point, bool)>,
    ) {
        let tone = Tone::Set(panel.set);
        let at = self.grid.node(panel.top, span);
        let shows_tree = self.options.layers >= Layers::Tries;
        let is_ghost =
            spot == Spot::Filled && parent.map_or(span.height > 0, |(_, stored)| !stored);
        let is_skipped = self.parts.iter().any(|part| {
            matches!(part.verdict, Verdict::RuledOut(_))
                && part.stage == Stage::Done
                && part.span.contains(span)
        });
        let strength = if is_skipped {
            SKIPPED
        } else if is_ghost {
            GHOST
        } else {
            100
        };
        match parent.filter(|_| shows_tree) {
            Some((from, true)) if spot == Spot::Empty => {
                let share = (26.0 / (at.0 - from.0).hypot(at.1 - from.1)).clamp(0.3, 0.62);
                let stub = (from.0 + share * (at.0 - from.0), from.1 + share * (at.1 - from.1));
                self.scene.path([from, stub], Layer::Edge.stroke(tone, 55, 1.1).dashed());
            }
            Some((from, _)) if spot != Spot::Empty => {
                let is_walked = self.options.layers == Layers::All
                    && !is_ghost
                    && self.frame.cursors.iter().any(|cursor| span.contains(cursor.span));
                let style = Layer::Edge.stroke(tone, strength, if is_walked { 3.2 } else { 1.3 });
                self.scene.path([from, at], if is_ghost { style.dashed() } else { style });
            }
            _ => {}
        }
        if span.height == self.grid.floor() {
            return self.cell(panel.set, span, spot, at, strength, is_ghost);
        }
        if shows_tree && spot != Spot::Empty {
            self.node(panel, span, spot, strength);
        }
        let stored = matches!(spot, Spot::Node(_, code) if code != Code::NONE);
        for side in 0..2 {
            let below = self.model.trie(panel.set).spot_below(spot, span, side);
            self.subtree(panel, span.half(side), below, Some((at, stored)));
        }
    }

    fn node(&mut self, panel: &mut Panel, span: Span, spot: Spot, strength: u8) {
        let tone = Tone::Set(panel.set);
        let at = self.grid.node(panel.top, span);
        let Spot::Node(node, code) = spot else {
            return self.scene.circle(
                at,
                self.grid.radius() - 1.0,
                Layer::Node.fill(Tone::Paper, 100).stroke(tone, strength, 1.0).dashed(),
            );
        };
        if code == Code::NONE {
            self.scene.rect(
                Rect::around(at, 24.0, 15.0),
                7.5,
                Layer::Node.fill(tone, strength.max(75)),
            );
            self.scene.text(at, "00", Font::new(11.5, Tone::Paper).mono().bold());
        } else {
            self.scene.circle(
                at,
                self.grid.radius(),
                Layer::Node.fill(Tone::Paper, 100).stroke(tone, strength, 1.6),
            );
        }
        self.ring_if_pointed(span, at);
        let label =
            format!("{}, node over {span}, code {}", self.model.names[panel.set], code.text());
        self.target(self.reach(at), span, Click::Nothing, Some(label));
        panel.nodes.push(BitNode {
            span,
            code,
            place: node - self.model.trie(panel.set).level(span.height).start,
        });
    }

    /// A place in the bottom row: an element, a collapsed subtree, or room for an element.
    pub(super) fn cell(
        &mut self,
        set: usize,
        span: Span,
        spot: Spot,
        at: Point,
        strength: u8,
        is_ghost: bool,
    ) {
        let tone = Tone::Set(set);
        let name = &self.model.names[set];
        let leaf = self.grid.leaf(at);
        let outline = Layer::Node
            .fill(tone, if is_ghost { 5 } else { strength / 7 })
            .stroke(tone, strength, 1.3);
        let style = if is_ghost { outline.dashed() } else { outline };
        let (click, label) = match (spot, span.height) {
            (Spot::Empty, 0) if u64::from(span.start) < self.model.universe => {
                self.scene.circle(at, 1.6, Layer::Guide.fill(Tone::Faint, 100));
                (Click::Toggle(Some(set)), format!("Add {} to {name}", span.start))
            }
            (Spot::Empty, _) => return,
            (_, 0) => {
                self.scene.rect(leaf, 3.0, style);
                self.value_label(
                    at,
                    span.start,
                    leaf.width,
                    if strength == SKIPPED { Tone::Muted } else { tone },
                );
                (Click::Toggle(Some(set)), format!("Remove {} from {name}", span.start))
            }
            _ => {
                self.triangle(
                    at,
                    if spot.is_full() && !is_ghost {
                        Layer::Node.fill(tone, strength)
                    } else {
                        style
                    },
                );
                (Click::Zoom, format!("Zoom in on {span} of {name}"))
            }
        };
        self.target(self.reach(at), span, click, Some(label));
    }
}
