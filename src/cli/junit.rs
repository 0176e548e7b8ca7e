//! JUnit XML: a suite for each bench, and a case for each check and for the run as a whole.

use std::io;

use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesText, Event};
use serde_json::Value;

use super::failure::Exit;
use super::outcome::{BenchReport, Outcome};
use crate::panel::Verdict;

type Xml = Writer<Vec<u8>>;

struct Case {
    name: String,
    /// `failure`, `error` or `skipped`, with its type.
    flaw: Option<(&'static str, &'static str)>,
    message: String,
    detail: String,
}

pub fn report(command: &str, outcome: &Outcome) -> Vec<u8> {
    let mut benches = outcome.benches.clone();
    if benches.is_empty()
        || outcome.failure.is_some() && benches.iter().all(|bench| bench.failure.is_none())
    {
        benches.push(BenchReport {
            name: "epd".to_owned(),
            failure: outcome.failure.clone(),
            ..BenchReport::default()
        });
    }
    let suites: Vec<(&BenchReport, Vec<Case>)> = benches
        .iter()
        .map(|bench| (bench, cases(command, bench)))
        .collect();
    let mut xml = Writer::new_with_indent(Vec::new(), b' ', 2);
    // Writing to memory cannot fail.
    let _ = xml.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)));
    let totals = counts(suites.iter().flat_map(|(_, cases)| cases));
    let _ = xml
        .create_element("testsuites")
        .with_attribute(("name", &*format!("epd {command}")))
        .with_attributes(totals.iter().map(|(name, count)| (*name, count.as_str())))
        .write_inner_content(|xml| {
            suites
                .iter()
                .try_for_each(|(bench, cases)| write_suite(xml, command, bench, cases))
        });
    [xml.into_inner(), b"\n".to_vec()].concat()
}

fn cases(command: &str, bench: &BenchReport) -> Vec<Case> {
    let checks = bench.checks.iter().map(|check| Case {
        name: check.name.to_owned(),
        flaw: match check.result {
            Verdict::Passed => None,
            Verdict::Failed => Some(("failure", "check")),
            Verdict::Skipped => Some(("skipped", "check")),
        },
        message: check.detail.clone(),
        detail: check.detail.clone(),
    });
    let failure = bench.failure.as_ref();
    // A failure is the panel's fault. An error is the lab's.
    let tag = |exit: Exit| {
        if matches!(exit, Exit::Mismatch | Exit::Panel) {
            "failure"
        } else {
            "error"
        }
    };
    let whole = Case {
        name: command.to_owned(),
        flaw: failure.map(|failure| (tag(failure.exit), failure.kind)),
        message: failure.map_or(String::new(), |failure| failure.message.clone()),
        detail: failure.map_or(String::new(), |failure| failure.hint.clone()),
    };
    checks.chain([whole]).collect()
}

fn counts<'a>(cases: impl Iterator<Item = &'a Case> + Clone) -> [(&'static str, String); 4] {
    let with = |tag: &str| {
        cases
            .clone()
            .filter(|case| case.flaw.is_some_and(|(own, _)| own == tag))
            .count()
            .to_string()
    };
    [
        ("tests", cases.clone().count().to_string()),
        ("failures", with("failure")),
        ("errors", with("error")),
        ("skipped", with("skipped")),
    ]
}

fn write_suite(
    xml: &mut Xml,
    command: &str,
    bench: &BenchReport,
    cases: &[Case],
) -> io::Result<()> {
    let (name, time) = (
        printable(&bench.name),
        format!("{:.3}", bench.elapsed.as_secs_f64()),
    );
    xml.create_element("testsuite")
        .with_attributes([("name", &*name), ("time", &*time)])
        .with_attributes(
            counts(cases.iter())
                .iter()
                .map(|(name, count)| (*name, count.as_str())),
        )
        .write_inner_content(|xml| {
            xml.create_element("properties")
                .write_inner_content(|xml| write_properties(xml, bench))?;
            for case in cases {
                write_case(
                    xml,
                    &format!("epd.{name}"),
                    case,
                    if case.name == command { &time } else { "0" },
                )?;
            }
            let warnings = printable(&bench.warnings.join("\n"));
            xml.create_element("system-err")
                .write_text_content(BytesText::new(&warnings))
                .map(drop)
        })
        .map(drop)
}

fn write_properties(xml: &mut Xml, bench: &BenchReport) -> io::Result<()> {
    for (name, value) in &bench.fields.0 {
        let value = match value {
            Value::String(text) => printable(text),
            Value::Number(_) | Value::Bool(_) => value.to_string(),
            _ => continue,
        };
        xml.create_element("property")
            .with_attributes([("name", name.as_str()), ("value", &value)])
            .write_empty()?;
    }
    Ok(())
}

fn write_case(xml: &mut Xml, class: &str, case: &Case, time: &str) -> io::Result<()> {
    let (message, detail) = (printable(&case.message), printable(&case.detail));
    xml.create_element("testcase")
        .with_attributes([
            ("name", case.name.as_str()),
            ("classname", class),
            ("time", time),
        ])
        .write_inner_content(|xml| {
            let element = match case.flaw {
                Some((tag @ "skipped", _)) => xml
                    .create_element(tag)
                    .with_attribute(("message", &*message)),
                Some((tag, kind)) => xml
                    .create_element(tag)
                    .with_attributes([("type", kind), ("message", &*message)]),
                None => xml.create_element("system-out"),
            };
            element
                .write_text_content(BytesText::new(&detail))
                .map(drop)
        })
        .map(drop)
}

/// XML 1.0 cannot hold most control characters, even escaped.
fn printable(text: &str) -> String {
    let is_allowed = |c: char| matches!(c, '\t' | '\n' | '\r' | ' '..='\u{FFFD}' | '\u{10000}'..);
    text.chars()
        .map(|c| {
            if is_allowed(c) {
                c
            } else {
                char::REPLACEMENT_CHARACTER
            }
        })
        .collect()
}
