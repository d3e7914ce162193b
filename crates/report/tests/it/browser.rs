//! The page in headless Chromium.

use std::{fs, process::Command};

use treelapse_report::Format;

use crate::{HOSTILE, hostile_steps, text_of};

/// Opens the page in a frame as wide as a phone, and returns what a script there says. The script
/// has the frame's document as `page`.
fn ask(sandbox: &str, script: &str) -> String {
    let mut page = String::new();
    tinytemplate::escape(&text_of(hostile_steps(), Format::Html), &mut page);
    let host = format!(
        "<!doctype html><meta charset=utf-8><output></output>
         <iframe width=360 height=700 sandbox='allow-same-origin {sandbox}' srcdoc=\"{page}\"></iframe>
         <script>onload = () => {{
           const page = frames[0].document;
           const seen = (selector) => [...page.querySelectorAll(selector)].filter((e) => e.checkVisibility());
           document.querySelector('output').textContent = (() => {{ {script} }})();
         }};</script>"
    );
    let folder = tempfile::tempdir().expect("a scratch folder");
    let path = folder.path().join("host.html");
    fs::write(&path, host).expect("a writable file");
    // Chromium's sandbox does not start for root.
    let is_root = Command::new("id").arg("-u").output().is_ok_and(|id| id.stdout == b"0\n");
    let output = Command::new("chromium")
        .args(["--headless", "--disable-gpu", "--disable-background-networking"])
        .args(["--disable-component-update", "--no-first-run"])
        .args(is_root.then_some("--no-sandbox"))
        .arg(format!("--user-data-dir={}", folder.path().join("profile").display()))
        .arg("--dump-dom")
        .arg(&path)
        .output()
        .expect("chromium is installed");
    let dom = String::from_utf8_lossy(&output.stdout);
    let answer = dom.split_once("<output>").and_then(|(_, rest)| rest.split_once("</output>"));
    answer.expect("the page was loaded").0.to_owned()
}

#[test]
#[ignore = "needs chromium"]
fn without_scripts_the_page_shows_its_findings_and_pictures_at_the_width_of_a_phone() {
    let script = "for (const part of page.querySelectorAll('details')) part.open = true;
        const root = page.documentElement;
        return [seen('.event').length, seen('input').length,
                seen('img').filter((image) => image.naturalWidth > 0).length,
                root.scrollWidth <= root.clientWidth];";
    assert_eq!(ask("", script), "2,0,3,true");
}

#[test]
#[ignore = "needs chromium"]
fn labels_are_shown_as_they_are_and_none_runs() {
    let labels = serde_json::to_string(&HOSTILE[..5]).expect("JSON").replace('<', "\\u003c");
    let script = format!(
        "return [page.title, {labels}.every((label) => page.body.textContent.includes(label))];"
    );
    assert_eq!(ask("allow-scripts", &script), "What changed from 1 to 2,true");
}

#[test]
#[ignore = "needs chromium"]
fn the_search_box_finds_a_label_in_a_closed_finding() {
    let script = "const input = page.querySelector('input');
        const type = (text) => { input.value = text; input.dispatchEvent(new Event('input')); };
        type('ELM');
        const found = [seen('.event').length, seen('li').map((line) => line.textContent.trim())];
        type('');
        return [found, seen('.event').length, seen('li').length];";
    assert_eq!(ask("allow-scripts", script), "1,elm moved from broadleaf to trees,2,0");
}
