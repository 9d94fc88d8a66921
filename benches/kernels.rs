//! The kernels, each through the public API and on one thread: `cargo bench --bench kernels [FILTER]`.

use congrua::{
    Control, Cpu, Engine, Greens, GreensMethod, Principal, Query, Semigroup, Side, WordGraph,
    catalog, text,
};
use criterion::{BatchSize, Criterion};
use std::time::Duration;

fn control() -> Control {
    Control::new().threads(1)
}

/// A member of the catalogue, or else input text.
fn semigroup(input: &str) -> Semigroup {
    catalog::semigroup(input).or_else(|_| text::parse(input)).unwrap()
}

fn bounded(input: &str, side: Side, max_index: usize) -> Query {
    let mut query = Query::new(semigroup(input), side);
    query.max_index(max_index).unwrap();
    query
}

fn count(c: &mut Criterion, name: &str, query: &Query) {
    c.bench_function(name, |b| b.iter(|| query.count(&control()).run().unwrap()));
}

fn low_index(c: &mut Criterion) {
    let mut subgroups = bounded("group <a, b | a^2, b^3, (ab)^7>", Side::Right, 36);
    subgroups.up_to_conjugacy().unwrap();
    let searches = [
        ("one-sided", bounded("plactic-3", Side::Right, 6)),
        ("two-sided", bounded("free-monoid-2", Side::TwoSided, 10)),
        ("subgroups", subgroups),
    ];
    for (name, mut query) in searches {
        count(c, &format!("{name}/incremental"), query.engine(Engine::Incremental));
        for &cpu in Cpu::ALL.iter().filter(|cpu| cpu.is_supported()) {
            let vector = query.engine(Engine::Vector).cpu(cpu).unwrap();
            count(c, &format!("{name}/{}", cpu.name()), vector);
        }
    }
    count(c, "tiny", &bounded("free-commutative-2", Side::Right, 2));
    let query = bounded("plactic-3", Side::Right, 6);
    c.bench_function("list", |b| b.iter(|| query.list(&control()).map(Result::unwrap).count()));
}

/// A semigroup is enumerated once, so these time what follows that.
fn finite(c: &mut Criterion) {
    let mut query = Query::new(semigroup("order-preserving-5"), Side::Right);
    for engine in [Engine::Downward, Engine::Upward, Engine::States] {
        count(c, &format!("finite/{}", engine.name()), query.engine(engine));
    }
    let t5 = semigroup("full-transformation-5");
    count(c, "finite/two-sided", &Query::new(t5.clone(), Side::TwoSided));
    let principal = Principal::new(semigroup("order-preserving-5"), Side::Right);
    c.bench_function("principal", |b| b.iter(|| principal.count(&control()).run().unwrap()));
    for &method in GreensMethod::ALL {
        let mut greens = Greens::submonoid(t5.clone(), Side::Right, &[vec![0], vec![2]]).unwrap();
        let (greens, name) = (greens.method(method), format!("greens/{}", method.name()));
        c.bench_function(&name, |b| b.iter(|| greens.classes(&control()).run().unwrap()));
    }
}

fn enumerate(c: &mut Criterion) {
    for name in ["full-transformation-6", "partition-4", "stylic-5"] {
        let cayley = |fresh: Semigroup| fresh.cayley(&control()).run().unwrap();
        c.bench_function(&format!("enumerate/{name}"), |b| {
            b.iter_batched(|| semigroup(name), cayley, BatchSize::PerIteration);
        });
    }
}

fn join_and_meet(c: &mut Criterion) {
    let [x, y] = [100_000, 75_000].map(|n: u32| {
        WordGraph::new(n as usize, 1, (1..=n).map(|next| next % n).collect()).unwrap()
    });
    c.bench_function("join", |b| b.iter(|| x.join(&y).unwrap()));
    c.bench_function("meet", |b| b.iter(|| x.meet(&y).unwrap()));
}

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(1))
        .configure_from_args();
    for kernels in [low_index, finite, enumerate, join_and_meet] {
        kernels(&mut criterion);
    }
    criterion.final_summary();
}
