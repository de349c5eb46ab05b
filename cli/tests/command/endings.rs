//! Limits, interrupts, and files that cannot be read or written.

use std::process::Stdio;

use nonoverlap::Paving;

use crate::{DISCS, ENDLESS, Folder};

#[test]
fn a_limit_leaves_a_valid_partial_paving() {
    let folder = Folder::new();
    for (limit, value) in [("--timeout", "0"), ("--timeout", "0.02"), ("--max-boxes", "300")] {
        let summary =
            folder.run(&format!("pave {DISCS} {ENDLESS} {limit} {value} --json p.json"), 3);
        assert!(summary.contains(limit) && !folder.paving("p.json").is_complete(), "{summary}");
        assert!(folder.run("show p.json", 0).contains("partial"));
    }
}

#[test]
fn a_timeout_ends_the_wait_for_input() {
    let folder = Folder::new();
    for line in
        ["pave --reference a --moving a", "check --reference a --moving a --at 0,0", "draw a"]
    {
        let mut command = folder.command(&format!("{line} --shapes - --timeout 0"));
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let _never_closed = child.stdin.take();
        let output = child.wait_with_output().unwrap();
        assert_eq!(output.status.code(), Some(3), "{line}");
        assert!(output.stdout.starts_with(b"unknown as --timeout ran out while reading"));
    }
}

#[cfg(unix)]
#[test]
fn endless_input_is_refused() {
    let folder = Folder::new();
    folder.assert_refused("draw a --shapes /dev/zero", "not text");
    folder.assert_refused("show /dev/zero", "not valid JSON");
    let output = folder.shell(r#"yes | "$0" draw a --shapes -"#).output().unwrap();
    assert!(String::from_utf8(output.stderr).unwrap().contains("longer than 64 MiB"));
}

#[test]
fn threads_that_cannot_start_change_no_result() {
    let folder = Folder::new();
    let line = format!("pave {DISCS} --angle 0..1 --eps 5% --timeout 1e6 --svg p.svg --json");
    folder.run(&format!("{line} p.json"), 0);
    for threads in [0, 1, 100_000] {
        let mut command = folder.command(&format!("{line} q.json --threads {threads}"));
        let output = command.env("RUST_MIN_STACK", "900000000000000").output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
        assert!(folder.read("p.json") == folder.read("q.json"));
    }
}

#[test]
fn a_bad_path_is_refused_before_the_run_and_nothing_is_lost() {
    let folder = Folder::new();
    folder.write("old", "a: x <= 1");
    let cases = [
        ("--json old --svg missing/p.svg", "missing/p.svg: its folder does not exist"),
        ("--html .", "cannot write ."),
        ("--json old/p.json", "cannot write old/p.json"),
        ("--json new --svg ./new", "two outputs"),
        ("--shapes old --json ./old", "input"),
        ("--json old --x 1..0", "reversed"),
    ];
    for (flags, cause) in cases {
        folder.assert_refused(&format!("pave {DISCS} {ENDLESS} {flags}"), cause);
    }
    assert_eq!(folder.read("old"), "a: x <= 1");
    assert_eq!(std::fs::read_dir(&folder.0).unwrap().count(), 1);
}

#[test]
fn a_damaged_paving_is_refused_with_its_cause() {
    let folder = Folder::new();
    folder.run(&format!("pave {DISCS} --json p.json"), 0);
    let file = folder.read("p.json");
    let cases = [
        (file[..file.len() / 2].to_owned(), "truncated"),
        (file.replace("(x-0.75)", "(x-0.85)"), "edited"),
        (file.replace("\"format\": 1", "\"format\": 999"), "newer"),
    ];
    for (damaged, cause) in cases {
        folder.write("damaged.json", damaged);
        folder.assert_refused("show damaged.json", cause);
    }
}

#[test]
fn a_dash_is_standard_output_and_a_closed_pipe_is_no_fault() {
    let folder = Folder::new();
    let output = folder.command(&format!("pave {DISCS} --json -")).output().unwrap();
    assert!(Paving::read_json(&output.stdout[..]).unwrap().is_complete());
    assert!(output.stderr.starts_with(b"domain"));
    for line in
        [&format!("pave {DISCS} --json - --svg p.svg"), "expand x<=1", "draw x^2+y^2<=1", "--help"]
    {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = folder.command(line);
        command.stdout(writer.try_clone().unwrap()).stderr(writer).stdin(Stdio::null());
        assert_eq!(command.status().unwrap().code(), Some(0), "{line}");
    }
    assert!(folder.read("p.svg").ends_with("</svg>\n"));
}

#[cfg(unix)]
#[test]
fn an_open_descriptor_is_appended_to() {
    let folder = Folder::new();
    folder.run(&format!("pave {DISCS} --json p.json"), 0);
    let cases = [
        r#""$0" show p.json --json /dev/stdout >>log"#,
        r#""$0" show p.json --json /dev/fd/1 >>log"#,
        r#""$0" show p.json --json /dev/stderr 2>>log"#,
        r#""$0" show p.json --json /dev/fd/3 3>>log"#,
        r#"{ printf 'old\n'; "$0" show p.json --json /dev/stdout; } >log"#,
    ];
    for script in cases {
        folder.write("log", "old\n");
        assert!(folder.shell(script).output().unwrap().status.success(), "{script}");
        assert!(folder.read("log") == format!("old\n{}", folder.read("p.json")), "{script}");
    }
    folder.assert_refused("show p.json --json - --svg /dev/stdout", "two outputs");
}
