//! Shell completions and man pages.

use crate::support::Sandbox;

#[test]
fn completions_offer_the_public_verbs_and_their_flags() {
    let sandbox = Sandbox::new();
    for shell in ["bash", "zsh", "fish"] {
        assert!(sandbox.ok(&["completions", shell]).contains("mutation-variance"), "{shell}");
    }
    let fish = sandbox.ok(&["completions", "fish"]);
    assert!(fish.contains(r#"-a "resume""#) && !fish.contains(r#"-a "engine""#));
}

#[test]
fn man_pages_are_printed_or_installed() {
    let sandbox = Sandbox::new();
    assert!(sandbox.ok(&["man"]).contains(r"nodecut\-resume(1)"));
    assert!(sandbox.ok(&["man", "run"]).contains(r"\-\-time\-limit"));
    assert!(sandbox.fails(2, &["man", "engine"]).contains("no verb"));
    sandbox.ok(&["man", "--into", "man/man1"]);
    let installed = sandbox.read("man/man1/nodecut-run.1");
    assert_eq!(installed, sandbox.ok(&["man", "run"]));
    assert!(installed.contains(".SH EXAMPLES") && sandbox.read("man/man1/nodecut.1").contains(".SH EXAMPLES"));
    assert!(!sandbox.path("man/man1/nodecut-engine.1").exists());
}
