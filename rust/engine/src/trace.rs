//! Collects `tracing` events, and the time that each span takes, as lines for Maven's debug log.

use std::fmt::{self, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Instant;

use tracing::field::Field;
use tracing::span::{Attributes, Id, Record};
use tracing::{Event, Metadata, Subscriber};

#[derive(Clone, Default)]
pub struct Trace(Arc<Mutex<State>>);

#[derive(Default)]
struct State {
    /// The name and start of each span. Its id is its index plus one.
    spans: Vec<(&'static str, Instant)>,
    lines: Vec<String>,
}

impl Trace {
    /// Does `work`, and if `is_on` returns what this thread traced meanwhile.
    pub fn record<T>(is_on: bool, work: impl FnOnce() -> T) -> (T, Vec<String>) {
        if !is_on {
            return (work(), Vec::new());
        }
        let trace = Self::default();
        let result = tracing::subscriber::with_default(trace.clone(), || tracing::debug_span!("goal").in_scope(work));
        (result, std::mem::take(&mut trace.state().lines))
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Subscriber for Trace {
    fn enabled(&self, _: &Metadata<'_>) -> bool {
        true
    }

    fn new_span(&self, span: &Attributes<'_>) -> Id {
        let spans = &mut self.state().spans;
        spans.push((span.metadata().name(), Instant::now()));
        Id::from_u64(spans.len() as u64)
    }

    fn event(&self, event: &Event<'_>) {
        let mut line = "sheaf:".to_owned();
        event.record(&mut |field: &Field, value: &dyn fmt::Debug| {
            _ = if field.name() == "message" { write!(line, " {value:?}") } else { write!(line, " {field}={value:?}") };
        });
        self.state().lines.push(line);
    }

    fn exit(&self, id: &Id) {
        let mut state = self.state();
        let span = usize::try_from(id.into_u64() - 1).ok().and_then(|index| state.spans.get(index).copied());
        state.lines.extend(span.map(|(name, start)| format!("sheaf: {name} took {:.1?}", start.elapsed())));
    }

    fn enter(&self, _: &Id) {}

    fn record(&self, _: &Id, _: &Record<'_>) {}

    fn record_follows_from(&self, _: &Id, _: &Id) {}
}
