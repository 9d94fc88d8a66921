//! A count that keeps to one engine, as it must if its tasks are to be stored.

use super::engines::{Pick, Setting};
use super::plan::{fall_back, plan};
use super::scout::Scout;
use super::{Engine, Query};
use crate::Result;
use crate::checkpoint::{Digest, digest};
use crate::control::Budget;
use crate::count::Tally;
use crate::engine::Goal;
use crate::engine::finite::{Candidates, upward};
use crate::error::invalid;
use crate::search::{Output, Step, Walker};
use serde::{Deserialize, Serialize};
use std::sync::Arc;
use std::time::Duration;

/// The revision of the engines' trees. A release that changes a tree takes the next number,
/// and keeps the old tree for the routes that name this one. The kept samples test that.
const REVISION: u32 = 1;
/// A presentation is tried for finiteness as hard as beside a search of this length.
const SCOUTING: Duration = Duration::from_secs(4);

/// Names a search tree, given the question.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct Route {
    engine: String,
    revision: u32,
    /// Whether the elements were known beforehand, which lowers the bound and changes some filters.
    is_enumerated: bool,
    /// The digest of the walk's first steps. It guards against a tree that has changed
    /// unnoticed, such as by another refiner.
    signature: Digest,
}

/// A route, ready to be walked.
pub(crate) struct Course {
    pub route: Route,
    pub engine: Engine,
    /// For the count by states, the upward search.
    pub walker: Box<dyn Walker>,
    /// What the count by states works on.
    pub(super) table: Option<Arc<Candidates>>,
}

impl Course {
    /// The planner's favourite. If `walks`, it is not the count by states.
    pub async fn choose(query: &Query, goal: Goal, walks: bool, budget: &Budget) -> Result<Self> {
        let mut setting = Setting::new(query, goal, budget).await?;
        if let Some(scout) = Scout::new(&setting, &plan(&setting)?)
            && setting.finite.is_none()
            && scout.run(SCOUTING, budget).await.is_some()
        {
            // If there is no room for the finite engines, the low-index search serves.
            setting = Setting::new(query, goal, budget).await.unwrap_or(setting);
        }
        let (plan, is_enumerated) = (plan(&setting)?, setting.finite.is_some());
        let start = async |pick| {
            Self::new(query, goal, setting.engine(pick, budget)?, is_enumerated, budget).await
        };
        let pick = match plan.first() {
            Pick::Named(Engine::States) if walks => Pick::Named(Engine::Upward),
            pick => pick,
        };
        match start(pick).await {
            Err(error) => start(fall_back(&setting, pick, error)?.first()).await,
            course => course,
        }
    }

    /// The tree that a checkpoint names.
    pub async fn follow(query: &Query, goal: Goal, route: &Route, budget: &Budget) -> Result<Self> {
        let Some(engine) = route.engine.parse().ok().filter(|_| route.revision <= REVISION) else {
            invalid!("the checkpoint is from a later release, whose engine this one lacks");
        };
        let is_same =
            |asked: Engine| asked == engine || (asked, engine) == (Engine::States, Engine::Upward);
        if let Some(asked) = query.engine.filter(|&asked| !is_same(asked)) {
            invalid!("the checkpoint is of the {} engine, not the {}", engine.name(), asked.name());
        }
        let course = Self::new(query, goal, engine, route.is_enumerated, budget).await?;
        if course.route.signature != route.signature {
            invalid!("the checkpoint is of another search tree: has a refiner changed?");
        }
        Ok(course)
    }

    /// Builds the tree from these arguments alone, whatever else this process knows.
    async fn new(
        query: &Query,
        goal: Goal,
        engine: Engine,
        is_enumerated: bool,
        budget: &Budget,
    ) -> Result<Self> {
        let mut query = Query { engine: Some(engine), ..query.clone() };
        if is_enumerated {
            query.semigroup.enumerate(budget).await?;
        } else if let Some(presentation) = query.semigroup.presentation() {
            query.semigroup = presentation.clone().into();
        }
        let setting = Setting::new(&query, goal, budget).await?;
        let table =
            if engine == Engine::States { Some(setting.candidates(budget).await?) } else { None };
        let walker = match &table {
            Some(table) => upward::walker(table),
            None => setting.walker(Pick::Named(engine), budget).await?,
        };
        budget.report_plan(format!("{}: the whole count keeps to it", engine.name()));
        let (name, signature) = (engine.name().to_owned(), signature(walker.fork())?);
        let route = Route { engine: name, revision: REVISION, is_enumerated, signature };
        Ok(Self { route, engine, walker, table })
    }
}

fn signature(mut walker: Box<dyn Walker>) -> Result<Digest> {
    let (mut out, mut tally, mut places) = (Output::default(), Tally::default(), Vec::new());
    while places.len() < 32 && walker.advance(0, &mut out)? == Step::Paused {
        places.push(walker.remaining());
    }
    out.drain_counts(&mut tally);
    Ok(digest(&(places, tally.total().limbs())))
}
