//! What a distributed run cost, in a report.

use plansep_network::{ProtocolChoice, Quality};
use plansep_plot::Replay;
use serde_json::{Value, json};

use crate::output::report::Report;

/// What was computed in one place and handed to the vertices, outside the counted rounds.
#[derive(Clone, Copy, Default)]
pub(crate) struct Central {
    pub(crate) embedding: bool,
    pub(crate) tree: bool,
}

/// What a distributed run cost.
pub(crate) struct Distributed {
    pub(super) cost: plansep_network::Report,
    pub(super) shortcuts: Option<Quality>,
    pub(super) protocol: ProtocolChoice,
    /// On timely.
    pub(super) processes: Option<usize>,
    pub(super) replay: Option<Replay>,
}

impl Distributed {
    pub(crate) fn replay(&self) -> Option<&Replay> {
        self.replay.as_ref()
    }

    /// For a picture's legend.
    pub(crate) fn figures(&self) -> [(&'static str, String); 2] {
        [("Rounds", self.cost.rounds.to_string()), ("Messages", self.cost.messages.to_string())]
    }

    pub(crate) fn describe(&self, report: &mut Report, central: Central) {
        let cost = &self.cost;
        let central = [("embedding", central.embedding), ("tree", central.tree)];
        let central: Vec<_> = central.into_iter().filter_map(|(name, is)| is.then_some(name)).collect();
        let phases = cost.phases.iter().map(|phase| {
            json!({"name": phase.name, "rounds": phase.rounds, "messages": phase.messages, "bits": phase.bits})
        });
        let shortcuts = self.shortcuts.map(|q| json!({"congestion": q.congestion, "dilation": q.dilation}));
        report.set(
            "distributed",
            json!({
                "rounds": cost.rounds, "messages": cost.messages, "bits": cost.bits,
                "bandwidth_bits": cost.bandwidth_bits, "max_edge_bits": cost.max_edge_bits,
                "phases": phases.collect::<Value>(), "shortcuts": shortcuts, "central": central,
                "protocol": self.protocol.name(),
            }),
        );

        let mut engine = match self.processes {
            None => "congest".to_owned(),
            Some(1) => "timely".to_owned(),
            Some(count) => format!("timely, {count} processes"),
        };
        if self.protocol != ProtocolChoice::Separator {
            engine += &format!(", baseline {}", self.protocol);
        }
        report.say(format!(
            "\n{engine}: {} rounds, {} messages, {} bits",
            cost.rounds, cost.messages, cost.bits
        ));
        report.say(format!(
            "; at most {} of {} bits on an edge in a round",
            cost.max_edge_bits, cost.bandwidth_bits
        ));
        let name_width = cost.phases.iter().map(|phase| phase.name.len()).max().unwrap_or(0);
        let [rounds_width, messages_width] =
            [cost.rounds, cost.messages].map(|total| total.to_string().len());
        for phase in &cost.phases {
            let (name, rounds, messages) = (&phase.name, phase.rounds, phase.messages);
            report.say(format!(
                "\n  {name:name_width$}  {rounds:rounds_width$} rounds  {messages:messages_width$} messages"
            ));
        }
        if let Some(quality) = self.shortcuts {
            report.say(format!(
                "\nshortcuts: congestion {}, dilation {}",
                quality.congestion, quality.dilation
            ));
        }
        for what in central {
            report.say(format!("\nthe {what} was computed centrally and handed in; that is not counted"));
        }
    }
}
