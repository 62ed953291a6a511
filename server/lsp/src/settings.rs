//! The section `fa` of the client's settings.

use std::sync::Arc;
use std::time::Duration;

use fa_analysis::{Code, LabelReading, Settings, Severity};
use serde_json::{Value, json};
use tower_lsp::lsp_types::request::{RegisterCapability, WorkspaceConfiguration};
use tower_lsp::lsp_types::{ConfigurationItem, ConfigurationParams, MessageType, Registration, RegistrationParams};

use crate::server::Server;

const SECTION: &str = "fa";

/// The settings, and an error message for each value that was rejected.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Config {
    pub(crate) settings: Settings,
    errors: Vec<String>,
}

impl Config {
    pub(crate) fn of_editor() -> Config {
        let mut config = Config::default();
        config.settings.repairs = true;
        config
    }

    /// The configuration with the values of `section` laid over it. Unknown keys are ignored.
    pub(crate) fn with(mut self, section: &Value) -> Config {
        let positive = |value: &Value| value.as_f64().filter(|&number| number > 0.0);
        if let Some(seconds) = self.read("timeout", &section["timeout"], "a number of seconds above 0", positive) {
            self.settings.limits.time = Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX);
        }
        if let Some(mebibytes) = self.read("maxMemory", &section["maxMemory"], "a number of MiB above 0", positive) {
            self.settings.limits.memory = (mebibytes * f64::from(1 << 20)) as usize;
        }
        let labels = |value: &Value| label_reading(value.as_str()?);
        if let Some(labels) = self.read("labels", &section["labels"], "jflap, list or events", labels) {
            self.settings.labels = labels;
        }
        if let Some(repairs) = self.read("repairs", &section["repairs"], "true or false", Value::as_bool) {
            self.settings.repairs = repairs;
        }
        for (code, level) in section["lints"].as_object().into_iter().flatten() {
            let Some(known) = Code::parse(code) else {
                self.errors.push(format!("{SECTION}.lints has {}, which is not a diagnostic's code", json!(code)));
                continue;
            };
            let level =
                self.read(&format!("lints.{code}"), level, "error, warning, information, hint or off", severity);
            self.settings.lints.extend(level.map(|level| (known, level)));
        }
        self
    }

    fn read<T>(&mut self, name: &str, value: &Value, expected: &str, read: impl Fn(&Value) -> Option<T>) -> Option<T> {
        let found = read(value);
        if found.is_none() && !value.is_null() {
            self.errors.push(format!("{SECTION}.{name} must be {expected}, not {value}"));
        }
        found
    }
}

pub(crate) fn label_reading(name: &str) -> Option<LabelReading> {
    match name {
        "jflap" => Some(LabelReading::Jflap),
        "list" => Some(LabelReading::List),
        "events" => Some(LabelReading::Events),
        _ => None,
    }
}

fn severity(level: &Value) -> Option<Option<Severity>> {
    let all = [Severity::Error, Severity::Warning, Severity::Information, Severity::Hint];
    if level == "off" { Some(None) } else { all.into_iter().find(|severity| level == severity.as_str()).map(Some) }
}

impl Server {
    pub(crate) fn start_following_settings(self: &Arc<Server>) {
        self.show_errors(&self.state().config);
        if self.client().registers_for_settings {
            let method = "workspace/didChangeConfiguration".to_owned();
            let options = Some(json!({ "section": SECTION }));
            let registrations = vec![Registration { id: method.clone(), method, register_options: options }];
            self.outbox.request::<RegisterCapability>(RegistrationParams { registrations });
        }
        self.ask_for_settings();
    }

    /// Handles `didChangeConfiguration`. Some clients send the settings, and others only the news that they changed.
    pub(crate) fn settings_changed(self: &Arc<Server>, settings: &Value) {
        match &settings[SECTION] {
            Value::Null => self.ask_for_settings(),
            section => self.configure(section),
        }
    }

    fn ask_for_settings(self: &Arc<Server>) {
        if !self.client().gives_settings {
            return;
        }
        let items = vec![ConfigurationItem { scope_uri: None, section: Some(SECTION.to_owned()) }];
        let (server, reply) =
            (self.clone(), self.outbox.request::<WorkspaceConfiguration>(ConfigurationParams { items }));
        tokio::spawn(async move {
            if let Some(sections) = reply.result().await.filter(|sections| !sections[0].is_null()) {
                server.configure(&sections[0]);
            }
        });
    }

    fn configure(self: &Arc<Server>, section: &Value) {
        let mut state = self.state();
        let config = state.initial_config.clone().with(section);
        let before = std::mem::replace(&mut state.config, config);
        if state.config.errors != before.errors {
            self.show_errors(&state.config);
        }
        if state.config.settings != before.settings {
            self.recheck(&mut state, |_| true);
        }
    }

    fn show_errors(&self, config: &Config) {
        if !config.errors.is_empty() {
            self.outbox.show(MessageType::WARNING, config.errors.join("; "));
        }
    }
}
