//! The settings of a call.

use crate::approx::{Plane, ResponseLimit, Tolerance};
use crate::error::{Result, fail};
use crate::step::Normalization;
use crate::work::platform::{Kernel, Platform};
use crate::work::{Progress, Resources, Work};
use std::fmt;
use std::ops::ControlFlow;
use std::sync::Arc;

const DEFAULT_TOLERANCE: f64 = 1e-12;
const DEFAULT_RESPONSE_TOLERANCE: f64 = 1e-3;

/// Settings. Every operation takes those that concern it, and a [`Run`](crate::Run) keeps a copy.
#[derive(Clone)]
pub struct Options {
    pub(super) normalization: Normalization,
    /// `None` here and in the next two until the caller sets it, because that decides which tests apply.
    relative_tolerance: Option<f64>,
    plane: Option<Plane>,
    pub(super) response_tolerance: Option<f64>,
    absolute_tolerance: f64,
    repair: bool,
    pub(super) integer_gcd: bool,
    pub(super) all_variables: bool,
    resources: Resources,
    progress: Option<Arc<Progress>>,
}

impl Options {
    /// The defaults.
    pub fn new() -> Options {
        Options {
            normalization: Normalization::Auto,
            relative_tolerance: None,
            plane: None,
            response_tolerance: None,
            absolute_tolerance: 0.0,
            repair: false,
            integer_gcd: false,
            all_variables: false,
            resources: Resources::default(),
            progress: None,
        }
    }

    /// How [`Run::step`](crate::Run::step) scales the pair.
    pub fn set_normalization(&mut self, normalization: Normalization) -> &mut Options {
        self.normalization = normalization;
        self
    }

    /// The largest backward error of a factor of doubles: at least 0 and below 1. The default is 1e-12.
    /// Once it is set it decides alone, unless the plane or the response tolerance is set too.
    pub fn set_tolerance(&mut self, relative: f64) -> Result<&mut Options> {
        self.relative_tolerance = Some(checked("tolerance", relative, 1.0)?);
        Ok(self)
    }

    /// A change that any coefficient of doubles may take, whatever its size. The default is 0.
    /// A positive one counts as setting the tolerance.
    pub fn set_absolute_tolerance(&mut self, absolute: f64) -> Result<&mut Options> {
        self.absolute_tolerance = checked("absolute tolerance", absolute, f64::INFINITY)?;
        Ok(self)
    }

    /// Where a cancelled factor of doubles, or partial fractions, must keep the response of p/q.
    pub fn set_plane(&mut self, plane: Plane) -> &mut Options {
        self.plane = Some(plane);
        self
    }

    /// How far a factor may change the response, as [`Run::response_change`](crate::Run::response_change)
    /// measures it. The default is 1e-3.
    pub fn set_response_tolerance(&mut self, relative: f64) -> Result<&mut Options> {
        self.response_tolerance = Some(checked("response tolerance", relative, f64::INFINITY)?);
        Ok(self)
    }

    /// Whether a factor of doubles may change the response of p/q where that is rounding noise. This can
    /// mend a model that rounding has spoilt, and can spoil a narrow filter. The default is not to.
    pub fn set_repair(&mut self, enabled: bool) -> &mut Options {
        self.repair = enabled;
        self
    }

    /// Whether gcds and lcms are taken in Z\[x\], with their content, instead of monic.
    pub fn set_integer_gcd(&mut self, enabled: bool) -> &mut Options {
        self.integer_gcd = enabled;
        self
    }

    /// Whether gcds, cofactors, lcms and square-free factors of exact fractions are taken in all variables,
    /// so that they keep the factors that are free of the main one. They are then primitive with a positive
    /// leading term, operands may differ in their main variable, and a text need not show one.
    pub fn set_all_variables(&mut self, enabled: bool) -> &mut Options {
        self.all_variables = enabled;
        self
    }

    /// The most threads that a call may use; 0 for all cores. The default is 1.
    pub fn set_threads(&mut self, threads: usize) -> &mut Options {
        self.resources.threads = threads;
        self
    }

    /// The working memory past which a call is refused. The default is 1 GiB.
    pub fn set_memory_limit(&mut self, bytes: usize) -> Result<&mut Options> {
        if bytes == 0 {
            fail!(Argument, "the memory limit must be positive");
        }
        self.resources.memory = bytes;
        Ok(self)
    }

    /// Forces a set of kernels, if the processor has it. `None` takes the best one.
    pub fn set_kernel(&mut self, kernel: Option<Kernel>) -> Result<&mut Options> {
        let Some(platform) = kernel.map_or(Some(Platform::best()), Platform::of) else {
            fail!(Argument, "this processor lacks the instructions of that kernel");
        };
        self.resources.platform = platform;
        Ok(self)
    }

    /// The set of kernels in use.
    pub fn kernel(&self) -> Kernel {
        self.resources.platform.kernel()
    }

    /// Long work calls `progress` on the calling thread about every 10 ms, with the fraction done.
    /// `Break` cancels the call.
    pub fn set_progress(
        &mut self,
        progress: impl Fn(f64) -> ControlFlow<()> + Send + Sync + 'static,
    ) -> &mut Options {
        self.progress = Some(Arc::new(progress));
        self
    }

    /// Removes the progress callback.
    pub fn clear_progress(&mut self) -> &mut Options {
        self.progress = None;
        self
    }

    pub(super) fn response_limit(&self) -> ResponseLimit {
        let change = self.response_tolerance.unwrap_or(DEFAULT_RESPONSE_TOLERANCE);
        ResponseLimit { plane: self.plane.unwrap_or_default(), change, unit_radius: 1.0, repair: self.repair }
    }

    pub(super) fn tolerance(&self) -> Tolerance {
        let has_tolerance = self.relative_tolerance.is_some() || self.absolute_tolerance > 0.0;
        let asks_for_response = self.plane.is_some() || self.response_tolerance.is_some();
        Tolerance {
            relative: self.relative_tolerance.unwrap_or(DEFAULT_TOLERANCE),
            absolute: self.absolute_tolerance,
            response: (asks_for_response || !has_tolerance).then(|| self.response_limit()),
        }
    }

    #[inline]
    pub(super) fn work(&self) -> Work<'_> {
        Work::new(self.resources, self.progress.as_deref())
    }
}

fn checked(name: &str, value: f64, bound: f64) -> Result<f64> {
    if !value.is_finite() {
        fail!(NotFinite, "the {name} is {value}, which is not finite");
    } else if !(0.0..bound).contains(&value) {
        fail!(Argument, "the {name} is {value:e}, but must be at least 0 and below {bound}");
    }
    Ok(value.abs())
}

impl Default for Options {
    fn default() -> Options {
        Options::new()
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("normalization", &self.normalization)
            .field("tolerance", &self.tolerance())
            .field("integer_gcd", &self.integer_gcd)
            .field("all_variables", &self.all_variables)
            .field("resources", &self.resources)
            .finish_non_exhaustive()
    }
}
