//! Threads that leave nothing behind.
//!
//! On Unix, `std::thread` gives the calling thread a destructor that lives in this library. It
//! would run after `dlclose`, so plain pthreads are used there.

use std::cell::Cell;

type Worker<'a> = &'a (dyn Fn() + Sync);

thread_local! {
    static IS_WORKER: Cell<bool> = const { Cell::new(false) };
}

/// Whether this library started the running thread.
pub fn is_worker() -> bool {
    IS_WORKER.get()
}

/// Runs `main` here while up to `count` new threads run `worker`, which must not unwind.
/// Threads that the system refuses are done without.
#[cfg(unix)]
pub fn alongside(count: usize, worker: Worker, main: impl FnOnce()) {
    use std::{ffi::c_void, mem::MaybeUninit, ptr};

    struct Joined(libc::pthread_t);
    impl Drop for Joined {
        fn drop(&mut self) {
            // SAFETY: the thread was created below, and is joined only here.
            unsafe { libc::pthread_join(self.0, ptr::null_mut()) };
        }
    }
    extern "C" fn start(worker: *mut c_void) -> *mut c_void {
        IS_WORKER.set(true);
        // SAFETY: this points to the argument of `alongside`, which outlives the join.
        unsafe { (*worker.cast::<Worker>())() };
        ptr::null_mut()
    }

    let argument = ptr::from_ref(&worker).cast_mut().cast();
    let create = |_| {
        let mut thread = MaybeUninit::uninit();
        // SAFETY: the pointers are valid, and `thread` is read only after success.
        unsafe {
            let created = libc::pthread_create(thread.as_mut_ptr(), ptr::null(), start, argument) == 0;
            created.then(|| Joined(thread.assume_init()))
        }
    };
    let _threads: Vec<Joined> = (0..count).map_while(create).collect();
    main();
}

#[cfg(not(unix))]
pub fn alongside(count: usize, worker: Worker, main: impl FnOnce()) {
    std::thread::scope(|scope| {
        for _ in 0..count {
            let _ = std::thread::Builder::new().spawn_scoped(scope, || {
                IS_WORKER.set(true);
                worker();
            });
        }
        main();
    });
}
