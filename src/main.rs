//! The `nodecut` command.

/// The search makes many small allocations on all threads, and gains from huge pages.
#[cfg(not(feature = "python"))] // the library has it then
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    nodecut::command_line()
}
