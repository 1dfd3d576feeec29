//! Numbers in brackets among bare numbers. In `254 71 [1] [2]` they fill in a manual's placeholders,
//! but in `254 88 (1)` or `254 (0xFE)` they are comments. So they are bytes only where a command needs
//! them.

use std::sync::LazyLock;

use super::items::{ListNumbers, Surrounding};
use crate::notation::number::{are_same_number, is_prefix};
use crate::protocol::{Decoded, Decoder, Device, Model, Rom};

/// The model is unknown here, so there is a decoder for the largest model of each family and display type.
static DECODERS: LazyLock<Vec<Decoder>> = LazyLock::new(|| {
    let mut models: Vec<&Model> = Model::all().iter().collect();
    models.sort_by_key(|model| std::cmp::Reverse((model.rows, model.columns)));
    let mut kinds = Vec::new();
    let mut decoders = Vec::new();
    for model in models {
        if !kinds.contains(&(model.family, model.display_type)) {
            kinds.push((model.family, model.display_type));
            decoders.push(Decoder::new(Device::new(model, Rom::default())));
        }
    }
    decoders
});

/// Whether no number looks like a placeholder, or like its neighbour in another radix.
pub(super) fn may_be_values(numbers: &ListNumbers) -> bool {
    let is_value = |&(word, surrounding): &(&str, Surrounding)| match surrounding {
        Surrounding::Brackets => !word.starts_with(char::is_alphabetic) || is_prefix(word),
        Surrounding::Angles => false,
        _ => true,
    };
    let is_twice =
        |pair: &ListNumbers| pair[0].1 != pair[1].1 && are_same_number(pair[0].0, pair[1].0);
    numbers.iter().all(is_value) && !numbers.windows(2).any(is_twice)
}

/// Whether, on some model, the byte at each of these ascending offsets is part of a complete and valid command.
pub(super) fn are_within_commands(bytes: &[u8], offsets: &[usize]) -> bool {
    DECODERS.iter().any(|decoder| {
        let mut decoder = decoder.clone();
        let mut unexplained = offsets;
        for (offset, &byte) in bytes.iter().enumerate() {
            let Some(decoded) = decoder.push(byte) else {
                continue;
            };
            let (passed, later) =
                unexplained.split_at(unexplained.partition_point(|&at| at <= offset));
            if !passed.is_empty() && !is_valid(&decoded, decoder.device()) {
                return false;
            }
            unexplained = later;
        }
        unexplained.is_empty()
    })
}

fn is_valid(decoded: &Decoded, device: &Device) -> bool {
    matches!(decoded, Decoded::Command(command, _) if command.encode(device).is_ok())
}
