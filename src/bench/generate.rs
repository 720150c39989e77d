//! Generated collections. The same seed gives the same lists natively and in a browser.

use super::settings::Generator;
use rand::{RngExt, SeedableRng};
use rand_distr::{Beta, Distribution, Exp1, Pareto};
use rand_pcg::Pcg64Mcg;
use std::ops::Range;

const LARGEST_SITE: f64 = 50_000.0;

/// A web crawl in URL order: the universe is cut into sites, and a term is common on some sites and
/// absent on most.
struct Web {
    /// A site has this many documents times a Pareto variable of shape 0.9.
    smallest_site: f64,
    /// The sum of the Beta distribution's parameters. Lower is more all-or-nothing.
    concentration: f64,
    /// No site holds a term less often than this share of its overall density.
    background: f64,
}

pub(super) struct Recipe {
    generator: Generator,
    pub universe: u32,
    pub lists: usize,
    /// List sizes are log-uniform in this range.
    sizes: Range<f64>,
    web: Option<Web>,
}

impl Recipe {
    pub fn of(generator: Generator) -> Self {
        let web = |smallest_site, concentration, background| {
            Some(Web { smallest_site, concentration, background })
        };
        // The three presets are fitted to the paper's gap, rle, trie and rTrie; a test holds them
        // to it.
        let (universe, lists, sizes, web) = match generator {
            Generator::Web => (1 << 24, 40, 8192.0..2e6, web(8.0, 1.5, 0.0)),
            Generator::Uniform => (1 << 24, 40, 8192.0..2e6, None),
            Generator::LikeGov2 => (1 << 22, 32, 8192.0..3e5, web(8.0, 0.5, 0.14)),
            Generator::LikeClueweb => (1 << 22, 32, 8192.0..3e5, web(8.0, 3.5, 0.2)),
            Generator::LikeCcnews => (1 << 22, 32, 8192.0..3e5, web(8.0, 13.0, 0.0)),
            Generator::Runs => (1 << 22, 32, 8192.0..1e6, None),
            Generator::Interleaved => (1 << 22, 16, 0.0..0.0, None),
            Generator::Dense => (200_000, 64, 30_000.0..160_000.0, None),
            Generator::FewRuns => (4_000_000, 200, 4096.0..400_000.0, None),
            Generator::Scattered => (40_000_000, 200, 10.0..100.0, None),
        };
        Self { generator, universe, lists, sizes, web }
    }

    /// The lists, one at a time.
    pub fn generate(&self, seed: u64) -> impl Iterator<Item = Vec<u32>> {
        let mut rng = Pcg64Mcg::seed_from_u64(seed);
        let sites =
            self.web.as_ref().map(|web| web.sites(self.universe, &mut rng)).unwrap_or_default();
        (0..self.lists as u32).map(move |number| {
            // One size from each slice of the range, so that the total hardly depends on the seed.
            let place = (f64::from(number) + rng.random::<f64>()) / self.lists as f64;
            let density = self.sizes.start * (self.sizes.end / self.sizes.start).powf(place)
                / f64::from(self.universe);
            let mut values = Vec::new();
            match (&self.web, self.generator) {
                (Some(web), _) => web.fill(&sites, density, &mut rng, &mut values),
                (_, Generator::Runs) => runs(self.universe, density, &mut rng, &mut values),
                (_, Generator::FewRuns) => few_runs(self.universe, density, &mut rng, &mut values),
                (_, Generator::Interleaved) => {
                    values.extend(interleaved(self.universe, number, self.lists as u32, seed))
                }
                _ => scatter(0..self.universe, density, &mut rng, &mut values),
            }
            values
        })
    }
}

impl Web {
    fn sites(&self, universe: u32, rng: &mut Pcg64Mcg) -> Vec<Range<u32>> {
        let sizes =
            Pareto::new(self.smallest_site, 0.9).expect("positive parameters").sample_iter(rng);
        let site = |start: &mut u32, size: f64| {
            let site = *start..universe.min(*start + size.min(LARGEST_SITE) as u32);
            *start = site.end;
            Some(site).filter(|site| !site.is_empty())
        };
        sizes.scan(0, site).collect()
    }

    fn fill(&self, sites: &[Range<u32>], density: f64, rng: &mut Pcg64Mcg, values: &mut Vec<u32>) {
        let share = Beta::new(self.concentration * density, self.concentration * (1.0 - density))
            .expect("a density below 1");
        for site in sites {
            scatter(site.clone(), share.sample(rng).max(self.background * density), rng, values);
        }
    }
}

/// Takes each value of `range` with `probability`, by drawing the gaps.
fn scatter(range: Range<u32>, probability: f64, rng: &mut Pcg64Mcg, values: &mut Vec<u32>) {
    if probability.is_nan() || probability < 1e-12 {
        return;
    }
    let scale = -1.0 / (-probability).ln_1p();
    let mut at = range.start;
    loop {
        at = at.saturating_add((rng.sample::<f64, _>(Exp1) * scale) as u32);
        if at >= range.end {
            return;
        }
        values.push(at);
        at += 1;
    }
}

/// Runs of 200 values on average, with gaps to match the density.
fn runs(universe: u32, density: f64, rng: &mut Pcg64Mcg, values: &mut Vec<u32>) {
    let mut length = |mean: f64| 1 + (rng.sample::<f64, _>(Exp1) * mean) as u32;
    let mut at = 0;
    while at < universe {
        let first = at + length(200.0 * (1.0 - density) / density);
        at = first + length(200.0);
        values.extend(first..at.min(universe));
    }
}

/// One to four runs of one length, each anywhere in its own part of the universe.
fn few_runs(universe: u32, density: f64, rng: &mut Pcg64Mcg, values: &mut Vec<u32>) {
    let runs = rng.random_range(1..=4);
    let part = universe / runs;
    let length = (f64::from(part) * density).ceil() as u32;
    for run in 0..runs {
        let first = run * part + rng.random_range(0..=part - length);
        values.extend(first..first + length);
    }
}

/// Every list has one value in each stretch of `lists` values, and no two have the same. So every
/// result is empty, and no algorithm can skip: the alternation is as large as the sets.
fn interleaved(universe: u32, number: u32, lists: u32, seed: u64) -> impl Iterator<Item = u32> {
    let mut shared = Pcg64Mcg::seed_from_u64(seed);
    (0..universe / lists)
        .map(move |stretch| stretch * lists + (number + shared.random_range(0..lists)) % lists)
}
