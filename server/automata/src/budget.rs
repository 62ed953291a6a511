//! Limits on time, memory and work, and the flag that cancels an operation from another thread.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize};
use std::time::{Duration, Instant};

/// The limits of one [`Budget`]. The default is 10 seconds and 2048 MiB.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[expect(clippy::exhaustive_structs, reason = "released")]
pub struct Limits {
    /// Wall-clock time, from the moment that the budget is made.
    pub time: Duration,
    /// Bytes that the operations in progress may hold at once. Their inputs do not count.
    pub memory: usize,
}

impl Default for Limits {
    fn default() -> Self {
        Limits { time: Duration::from_secs(10), memory: 2048 << 20 }
    }
}

/// A flag that stops every operation whose [`Budget`] was made with it, or with a clone of it.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// A flag that is not set.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the flag for good.
    pub fn cancel(&self) {
        self.0.store(true, Relaxed);
    }

    /// Whether the flag is set.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Relaxed)
    }
}

/// Why an operation gave no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[expect(clippy::exhaustive_enums, reason = "released")]
pub enum Stop {
    /// [`Limits::time`] has passed.
    Time,
    /// Going on would take more than [`Limits::memory`].
    Memory,
    /// The cap of [`Budget::with_steps`] was reached.
    Steps,
    /// [`Cancel::cancel`] was called.
    Cancelled,
}

impl fmt::Display for Stop {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Stop::Time => "the time limit was reached",
            Stop::Memory => "the memory limit was reached",
            Stop::Steps => "the limit on work was reached",
            Stop::Cancelled => "the operation was cancelled",
        })
    }
}

impl std::error::Error for Stop {}

/// The time, memory and steps that a series of operations may spend. Time and steps add up; memory is given back as
/// each operation ends.
///
/// ```
/// use fa_automata::{Budget, Cancel, Limits, Regex, Stop};
///
/// let cancel = Cancel::new();
/// let budget = Budget::new(Limits { memory: 1 << 20, ..Limits::default() }, &cancel);
/// let huge = Regex::repeat(Regex::literal("a"), 1_000_000, None);
/// assert_eq!(huge.to_nfa(&budget).err(), Some(Stop::Memory));
///
/// cancel.cancel();
/// assert_eq!(budget.check(), Err(Stop::Cancelled));
/// ```
#[derive(Debug)]
pub struct Budget {
    deadline: Option<Instant>,
    cancel: Option<Cancel>,
    max_memory: usize,
    max_steps: Option<u64>,
    memory: AtomicUsize,
    steps: AtomicU64,
}

/// A budget with the default [`Limits`] and no way to cancel. Its clock starts now.
impl Default for Budget {
    fn default() -> Self {
        Budget::new(Limits::default(), &Cancel::new())
    }
}

impl Budget {
    /// A budget with these limits. Its clock starts now.
    pub fn new(limits: Limits, cancel: &Cancel) -> Self {
        Budget {
            deadline: Instant::now().checked_add(limits.time),
            cancel: Some(cancel.clone()),
            max_memory: limits.memory.min(isize::MAX as usize),
            ..Self::unlimited()
        }
    }

    /// A budget that never runs out.
    pub fn unlimited() -> Self {
        Budget {
            deadline: None,
            cancel: None,
            max_memory: isize::MAX as usize,
            max_steps: None,
            memory: AtomicUsize::new(0),
            steps: AtomicU64::new(0),
        }
    }

    /// Adds a cap on work that, unlike time, is the same on every run. A step is about one transition touched.
    #[must_use]
    pub fn with_steps(self, steps: u64) -> Self {
        Budget { max_steps: Some(steps), ..self }
    }

    /// A budget for optional work: the same deadline and flag, the memory that is free now, and `steps` of its own.
    #[must_use]
    pub fn part(&self, steps: u64) -> Budget {
        let max_memory = self.max_memory.saturating_sub(self.memory.load(Relaxed));
        Budget { deadline: self.deadline, cancel: self.cancel.clone(), max_memory, ..Self::unlimited() }
            .with_steps(steps)
    }

    /// Does work that may take `steps` of this budget's, and gives `None` if it needs more, or more memory.
    pub fn within<T>(&self, steps: u64, work: impl FnOnce(&Budget) -> Result<T, Stop>) -> Result<Option<T>, Stop> {
        let part = self.part(steps.min(self.steps_left()));
        let result = work(&part);
        self.record(part.steps.load(Relaxed));
        match result {
            Err(Stop::Steps | Stop::Memory) => self.check().map(|()| None),
            result => result.map(Some),
        }
    }

    /// Counts one step, and tells whether work may go on. It costs about one reading of the clock.
    pub fn check(&self) -> Result<(), Stop> {
        self.spend(1)
    }

    /// Like [`check`](Self::check), for several steps.
    pub fn spend(&self, steps: u64) -> Result<(), Stop> {
        self.record(steps);
        if self.cancel.as_ref().is_some_and(Cancel::is_cancelled) {
            Err(Stop::Cancelled)
        } else if self.max_steps.is_some_and(|max| self.steps.load(Relaxed) > max) {
            Err(Stop::Steps)
        } else if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            Err(Stop::Time)
        } else {
            Ok(())
        }
    }

    /// Tells whether `bytes` fit beside what the operations in progress hold. Nothing is recorded, so a caller whose
    /// data grows passes its whole size each time.
    pub fn reserve(&self, bytes: usize) -> Result<(), Stop> {
        if self.memory.load(Relaxed).saturating_add(bytes) > self.max_memory { Err(Stop::Memory) } else { Ok(()) }
    }

    pub(crate) fn record(&self, steps: u64) {
        if self.max_steps.is_some() {
            self.steps.fetch_add(steps, Relaxed);
        }
    }

    pub(crate) fn steps_left(&self) -> u64 {
        self.max_steps.map_or(u64::MAX, |max| max.saturating_sub(self.steps.load(Relaxed)))
    }

    pub(crate) fn claim(&self, bytes: usize) -> Result<(), Stop> {
        self.reserve(bytes)?;
        self.memory.fetch_add(bytes, Relaxed);
        Ok(())
    }

    pub(crate) fn release(&self, bytes: usize) {
        self.memory.fetch_sub(bytes, Relaxed);
    }
}
