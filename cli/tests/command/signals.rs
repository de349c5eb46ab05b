//! Ctrl-C and its kin, sent to commands that these tests started.

use std::fs;
use std::io::Read;
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, Stdio};

use crate::{DISCS, ENDLESS, Folder};

const HANG_UP: u32 = 1;
const CTRL_C: u32 = 2;
const TERMINATE: u32 = 15;

/// Whether a signal is in one of the process's masks, such as `SigCgt:` for those that it catches.
fn is_in(child: &Child, mask: &str, signal: u32) -> bool {
    let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
    let mask = status.lines().find_map(|line| line.strip_prefix(mask)).unwrap();
    u64::from_str_radix(mask.trim(), 16).unwrap() >> (signal - 1) & 1 != 0
}

/// Starts a command, and waits until it catches signals. The request to terminate comes last.
fn catching(mut command: Command) -> Child {
    let mut child = command.stdout(Stdio::piped()).spawn().unwrap();
    while !is_in(&child, "SigCgt:", TERMINATE) {
        assert!(child.try_wait().unwrap().is_none());
        std::thread::yield_now();
    }
    child
}

fn send(child: &Child, signal: u32) {
    let script = format!("kill -{signal} {}", child.id());
    assert!(Command::new("sh").args(["-c", &script]).status().unwrap().success());
}

#[test]
fn a_signal_leaves_a_valid_partial_paving() {
    let folder = Folder::new();
    for signal in [CTRL_C, TERMINATE] {
        let child = catching(folder.command(&format!("pave {DISCS} {ENDLESS} --json p.json")));
        // A shell may have started these tests with Ctrl-C ignored.
        send(&child, if is_in(&child, "SigIgn:", signal) { TERMINATE } else { signal });
        let output = child.wait_with_output().unwrap();
        assert_eq!(output.status.code(), Some(3));
        assert!(String::from_utf8(output.stdout).unwrap().contains("interrupted"));
        assert!(!folder.paving("p.json").is_complete());
    }
}

#[test]
fn an_ignored_signal_stays_ignored() {
    let folder = Folder::new();
    for signal in [HANG_UP, CTRL_C] {
        let script = format!(r#"trap '' {signal}; exec "$0" "$@""#);
        let mut shell = folder.shell(&script);
        shell.args(format!("pave {DISCS} {ENDLESS} --timeout 0.3").split(' '));
        let child = catching(shell);
        assert!(is_in(&child, "SigIgn:", signal));
        send(&child, signal);
        let summary = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
        assert!(summary.contains("--timeout ran out"), "{summary}");
    }
}

#[test]
fn a_signal_ends_a_write_that_cannot_go_on() {
    let folder = Folder::new();
    folder.run(&format!("pave {DISCS} --eps 0.1% --json p.json"), 0);
    assert!(folder.read("p.json").len() > 1 << 17);
    // Nothing empties the pipe.
    let mut child = catching(folder.command("show p.json --json -"));
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    send(&child, TERMINATE);
    assert_eq!(child.wait().unwrap().signal(), Some(TERMINATE as i32));
}
