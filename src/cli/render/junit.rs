//! JUnit XML: a suite for each job, and a case for each check and for the job as a whole.

use std::io;

use quick_xml::events::{BytesDecl, BytesText, Event};
use quick_xml::{ElementWriter, Writer};
use serde_json::Value;

use super::outcome::Outcome;
use super::report::Report;
use crate::panel::{Check, Verdict};
use crate::text::printable;

type Xml = Writer<Vec<u8>>;

struct Suite<'a> {
    report: &'a Report,
    cases: Vec<Case<'a>>,
}

struct Case<'a> {
    name: &'a str,
    status: Status,
    /// The `type` of a failure or an error.
    kind: &'a str,
    message: &'a str,
    detail: &'a str,
    seconds: f64,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    Passed,
    Skipped,
    /// The panel's fault.
    Failure,
    /// The lab's fault.
    Error,
}

pub fn report(command: &str, outcome: &Outcome) -> Vec<u8> {
    let mut reports: Vec<&Report> = outcome.reports.iter().collect();
    let whole_run = Report {
        name: "epd".to_owned(),
        failure: outcome.failure.clone(),
        ..Report::default()
    };
    let no_job_failed = reports.iter().all(|report| report.failure.is_none());
    if outcome.failure.is_some() && no_job_failed {
        reports.push(&whole_run);
    }
    let suites: Vec<Suite<'_>> = reports
        .into_iter()
        .map(|report| Suite::of(command, report))
        .collect();
    let mut xml = Writer::new_with_indent(Vec::new(), b' ', 2);
    // Writing to memory cannot fail.
    let _ = write_suites(&mut xml, command, &suites);
    let mut bytes = xml.into_inner();
    bytes.push(b'\n');
    bytes
}

impl<'a> Suite<'a> {
    fn of(command: &'a str, report: &'a Report) -> Self {
        let mut cases: Vec<Case<'a>> = report.checks.iter().map(Case::of_check).collect();
        cases.push(Case::of_job(command, report));
        Self { report, cases }
    }
}

impl<'a> Case<'a> {
    fn of_check(check: &'a Check) -> Self {
        Self {
            name: check.name,
            status: match check.result {
                Verdict::Passed => Status::Passed,
                Verdict::Failed => Status::Failure,
                Verdict::Skipped => Status::Skipped,
            },
            kind: "check",
            message: &check.detail,
            detail: &check.detail,
            seconds: 0.0,
        }
    }

    fn of_job(command: &'a str, report: &'a Report) -> Self {
        let failure = report.failure.as_ref();
        Self {
            name: command,
            status: match failure {
                None => Status::Passed,
                Some(failure) if failure.kind.blames_panel() => Status::Failure,
                Some(_) => Status::Error,
            },
            kind: failure.map_or("", |failure| failure.kind.name()),
            message: failure.map_or("", |failure| &failure.message),
            detail: failure.map_or("", |failure| &failure.hint),
            seconds: report.elapsed.as_secs_f64(),
        }
    }
}

fn with_counts<'x>(
    mut element: ElementWriter<'x, Vec<u8>>,
    suites: &[Suite<'_>],
) -> ElementWriter<'x, Vec<u8>> {
    let cases: Vec<&Case<'_>> = suites.iter().flat_map(|suite| &suite.cases).collect();
    element = element.with_attribute(("tests", &*cases.len().to_string()));
    for (name, status) in [
        ("failures", Status::Failure),
        ("errors", Status::Error),
        ("skipped", Status::Skipped),
    ] {
        let count = cases.iter().filter(|case| case.status == status).count();
        element = element.with_attribute((name, &*count.to_string()));
    }
    element
}

fn write_suites(xml: &mut Xml, command: &str, suites: &[Suite<'_>]) -> io::Result<()> {
    xml.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
    let element = xml
        .create_element("testsuites")
        .with_attribute(("name", &*format!("epd {command}")));
    with_counts(element, suites)
        .write_inner_content(|xml| suites.iter().try_for_each(|suite| write_suite(xml, suite)))?;
    Ok(())
}

fn write_suite(xml: &mut Xml, suite: &Suite<'_>) -> io::Result<()> {
    let report = suite.report;
    let name = printable(&report.name);
    let time = format!("{:.3}", report.elapsed.as_secs_f64());
    let element = xml
        .create_element("testsuite")
        .with_attributes([("name", &*name), ("time", &*time)]);
    with_counts(element, std::slice::from_ref(suite)).write_inner_content(|xml| {
        xml.create_element("properties")
            .write_inner_content(|xml| write_properties(xml, report))?;
        for case in &suite.cases {
            write_case(xml, &format!("epd.{name}"), case)?;
        }
        let warnings = printable(&report.warnings.join("\n"));
        xml.create_element("system-err")
            .write_text_content(BytesText::new(&warnings))?;
        Ok(())
    })?;
    Ok(())
}

fn write_properties(xml: &mut Xml, report: &Report) -> io::Result<()> {
    for (name, value) in &report.fields {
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

fn write_case(xml: &mut Xml, class: &str, case: &Case<'_>) -> io::Result<()> {
    let time = format!("{:.3}", case.seconds);
    let message = printable(case.message);
    let cause = [("type", case.kind), ("message", &*message)];
    xml.create_element("testcase")
        .with_attributes([("name", case.name), ("classname", class), ("time", &*time)])
        .write_inner_content(|xml| {
            let element = match case.status {
                Status::Passed => xml.create_element("system-out"),
                Status::Skipped => xml
                    .create_element("skipped")
                    .with_attribute(("message", &*message)),
                Status::Failure => xml.create_element("failure").with_attributes(cause),
                Status::Error => xml.create_element("error").with_attributes(cause),
            };
            element.write_text_content(BytesText::new(&printable(case.detail)))?;
            Ok(())
        })?;
    Ok(())
}
