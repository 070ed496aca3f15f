//! What the hooks need of the processor: the address of a block, and a way out of a run that has no end.
//!
//! A panic cannot start in a hook, since the compiler has told each caller that nothing unwinds from there.
//! On any other processor all blocks look alike, and such a run ends its process.

#[cfg(target_arch = "x86_64")]
mod own {
    use std::arch::naked_asm;

    /// Hands the address to which it returns to `count_block`.
    #[unsafe(naked)]
    #[unsafe(export_name = "__sanitizer_cov_trace_pc")]
    pub extern "C" fn hook() {
        naked_asm!("mov rdi, [rsp]", "jmp {count}", count = sym crate::count_block)
    }

    /// Saves the registers that a callee must keep, notes where in `frame`, and calls `call` with `data`.
    #[unsafe(naked)]
    pub extern "C" fn enter(
        data: &mut &mut dyn FnMut(),
        call: extern "C" fn(&mut &mut dyn FnMut()),
        frame: *mut usize,
    ) {
        naked_asm!(
            "push rbp", "push rbx", "push r12", "push r13", "push r14", "push r15", "push rax",
            "mov [rdx], rsp",
            "call rsi",
            "mov rdi, rsp",
            "jmp {leave}",
            leave = sym leave,
        )
    }

    /// Returns from the call of [`enter`] that has this frame.
    ///
    /// # Safety
    /// That call must be running on this thread, and nothing may use the frames above it afterwards.
    #[unsafe(naked)]
    pub unsafe extern "C" fn leave(frame: usize) {
        naked_asm!(
            "mov rsp, rdi",
            "pop rax",
            "pop r15",
            "pop r14",
            "pop r13",
            "pop r12",
            "pop rbx",
            "pop rbp",
            "ret"
        )
    }
}

#[cfg(not(target_arch = "x86_64"))]
mod own {
    #[unsafe(export_name = "__sanitizer_cov_trace_pc")]
    pub extern "C" fn hook() {
        crate::count_block(0);
    }

    pub fn enter(
        data: &mut &mut dyn FnMut(),
        call: extern "C" fn(&mut &mut dyn FnMut()),
        _: *mut usize,
    ) {
        call(data);
    }

    pub unsafe fn leave(_: usize) {}
}

use std::cell::Cell;

thread_local! {
    /// The frame of the run that may be abandoned, or 0.
    static FRAME: Cell<usize> = const { Cell::new(0) };
}

pub(crate) fn hook_address() -> usize {
    own::hook as extern "C" fn() as usize
}

/// Runs `call`, which must not panic, and says whether it returned. It may be abandoned instead.
pub(crate) fn guarded(mut call: &mut dyn FnMut()) -> bool {
    extern "C" fn run(call: &mut &mut dyn FnMut()) {
        call();
    }
    own::enter(&mut call, run, FRAME.with(Cell::as_ptr));
    FRAME.replace(0) != 0 || cfg!(not(target_arch = "x86_64"))
}

/// Leaves the guarded call of this thread, if there is one. What that holds is never freed or unlocked.
///
/// # Safety
/// No other thread may be borrowing from this one's stack.
pub(crate) unsafe fn abandon() {
    // An unwinding panic has a count of its own, which would stay raised.
    if FRAME.get() != 0 && !std::thread::panicking() {
        // SAFETY: a frame is noted only while `enter` runs on this thread, and the caller vouches for the rest.
        unsafe { own::leave(FRAME.replace(0)) }
    }
}
