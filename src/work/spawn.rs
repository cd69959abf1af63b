//! Threads that leave nothing behind.
//!
//! On Unix, `std::thread` gives the calling thread a destructor that lives in this library. It
//! would run after `dlclose`, so plain pthreads are used there.

use std::cell::Cell;

thread_local! {
    static IS_WORKER: Cell<bool> = const { Cell::new(false) };
}

/// Whether this library started the running thread.
pub fn is_worker() -> bool {
    IS_WORKER.get()
}

/// What a thread runs. It must not unwind.
type Task = Box<dyn FnOnce() + Send>;

fn run(task: Task) {
    IS_WORKER.set(true);
    task();
}

/// It is joined when it is dropped.
#[cfg(unix)]
pub struct Thread(libc::pthread_t);

#[cfg(unix)]
impl Thread {
    /// `None` if the system refuses.
    pub fn start(task: Task) -> Option<Thread> {
        use std::{ffi::c_void, mem::MaybeUninit, ptr};

        extern "C" fn enter(task: *mut c_void) -> *mut c_void {
            // SAFETY: this is the box from below, which now belongs to this thread.
            run(*unsafe { Box::from_raw(task.cast::<Task>()) });
            ptr::null_mut()
        }

        let task = Box::into_raw(Box::new(task));
        let mut thread = MaybeUninit::uninit();
        // SAFETY: the pointers are valid. After success `thread` is written, and otherwise the box is still ours.
        unsafe {
            if libc::pthread_create(thread.as_mut_ptr(), ptr::null(), enter, task.cast()) == 0 {
                return Some(Thread(thread.assume_init()));
            }
            drop(Box::from_raw(task));
        }
        None
    }
}

#[cfg(unix)]
impl Drop for Thread {
    fn drop(&mut self) {
        // SAFETY: the thread was created above, and is joined only here.
        unsafe { libc::pthread_join(self.0, std::ptr::null_mut()) };
    }
}

#[cfg(not(unix))]
pub struct Thread(Option<std::thread::JoinHandle<()>>);

#[cfg(not(unix))]
impl Thread {
    pub fn start(task: Task) -> Option<Thread> {
        std::thread::Builder::new().spawn(|| run(task)).ok().map(|handle| Thread(Some(handle)))
    }
}

#[cfg(not(unix))]
impl Drop for Thread {
    fn drop(&mut self) {
        let _ = self.0.take().map(std::thread::JoinHandle::join);
    }
}
