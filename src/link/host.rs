//! What the operating system can tell about a device. Only Linux is asked.

use std::fs;
use std::path::Path;
use std::time::UNIX_EPOCH;

/// Another process that has `node` open, as `name (pid N)`. Other users' are visible only to root.
pub fn holder(node: &Path) -> Option<String> {
    if !cfg!(target_os = "linux") {
        return None;
    }
    let node = fs::canonicalize(node).ok()?;
    fs::read_dir("/proc").ok()?.flatten().find_map(|process| {
        let pid: u32 = process.file_name().to_str()?.parse().ok()?;
        let mut files = fs::read_dir(process.path().join("fd")).ok()?.flatten();
        let is_node =
            |file: fs::DirEntry| fs::read_link(file.path()).is_ok_and(|path| path == node);
        (pid != std::process::id() && files.any(is_node)).then(|| {
            let name = fs::read_to_string(process.path().join("comm")).unwrap_or_default();
            format!("{} (pid {pid})", name.trim())
        })
    })
}

/// A value that stays the same for as long as the device at `node` stays plugged in and the
/// computer stays up, and so for as long as a panel that it feeds has kept its supply.
pub fn plug_token(node: &Path) -> Option<String> {
    let boot = fs::read_to_string("/proc/sys/kernel/random/boot_id").ok()?;
    // A port may lose its power during a suspend, and the kernel then keeps the device's node.
    let suspends = fs::read_to_string("/sys/power/suspend_stats/success").unwrap_or_default();
    let metadata = fs::metadata(node).ok()?;
    let created = metadata
        .created()
        .ok()
        .and_then(|time| time.duration_since(UNIX_EPOCH).ok());
    #[cfg(unix)]
    let inode = std::os::unix::fs::MetadataExt::ino(&metadata);
    #[cfg(not(unix))]
    let inode = 0;
    let created = created.unwrap_or_default().as_nanos();
    Some(format!(
        "{} {} {} {inode} {created}",
        boot.trim(),
        suspends.trim(),
        node.display()
    ))
}
