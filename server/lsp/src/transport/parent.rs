//! Notices when the editor exits, since its other children can keep our input open.

/// Returns once the process is gone. One that was never visible, as from a container, is not watched.
#[cfg(unix)]
pub(super) async fn exit_of(id: i32) {
    use rustix::process::{Pid, test_kill_process};

    let is_alive = |pid| test_kill_process(pid) != Err(rustix::io::Errno::SRCH);
    let Some(pid) = Pid::from_raw(id.max(0)).filter(|&pid| is_alive(pid)) else { return std::future::pending().await };
    while is_alive(pid) {
        tokio::time::sleep(std::time::Duration::from_secs(1)).await;
    }
}

/// Never returns: without Unix, only the end of the input tells that the editor is gone.
#[cfg(not(unix))]
pub(super) async fn exit_of(_: i32) {
    std::future::pending().await
}
