//! Caches a mesh of many dots between frames.

use std::hash::Hash;
use std::sync::Arc;

use eframe::egui::cache::FramePublisher;
use eframe::egui::{Mesh, Pos2, Ui, util};

/// `looks` is everything that the mesh depends on, apart from its corner. A mesh that a frame does not use is dropped.
pub fn kept_mesh(
    ui: &Ui,
    corner: Pos2,
    looks: impl Hash,
    build: impl FnOnce() -> Mesh,
) -> Arc<Mesh> {
    let place = [corner.x, corner.y, ui.pixels_per_point()].map(f32::to_bits);
    let key = util::hash((place, looks));
    ui.memory_mut(|memory| {
        let meshes = memory.caches.cache::<FramePublisher<u64, Arc<Mesh>>>();
        let mesh = meshes.get(&key).cloned().unwrap_or_else(|| build().into());
        meshes.set(key, mesh.clone());
        mesh
    })
}
