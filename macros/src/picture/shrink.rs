//! Scaling line art down, so that edges stay sharp and no line falls between the pixels.

use std::ops::Range;

use image::{GrayImage, Luma};

use super::frames::Size;

/// The fine pixels under coarse pixel `at`.
fn under(at: u32, coarse: u32, fine: u32) -> Range<u32> {
    let edge = |at: u32| (u64::from(at) * u64::from(fine) / u64::from(coarse)) as u32;
    edge(at)..edge(at + 1).max(edge(at) + 1)
}

/// Each pixel is the mean of what lies under it.
pub fn by_area(fine: &GrayImage, Size { width, height }: Size) -> GrayImage {
    GrayImage::from_fn(width, height, |x, y| {
        let columns = under(x, width, fine.width());
        let rows = under(y, height, fine.height());
        let count = (columns.len() * rows.len()) as u64;
        let sum: u64 = rows.flat_map(|y| columns.clone().map(move |x| u64::from(fine[(x, y)][0]))).sum();
        Luma([((sum + count / 2) / count) as u8])
    })
}

/// Lights a pixel wherever a line of `fine` crosses the middle of a row or a column of `coarse`, and
/// has left none lit.
pub fn keep_lines(fine: &GrayImage, coarse: &mut GrayImage, threshold: u8) {
    for is_of_columns in [false, true] {
        let place = |along: u32, across: u32| if is_of_columns { (across, along) } else { (along, across) };
        let (fine_len, fine_lines) = place(fine.width(), fine.height());
        let (len, lines) = place(coarse.width(), coarse.height());
        let over =
            |fine_at: u32| ((2 * u64::from(fine_at) + 1) * u64::from(len) / (2 * u64::from(fine_len))) as u32;
        for line in 0..lines {
            let rows = under(line, lines, fine_lines);
            let middle = (rows.start + rows.end) / 2;
            let ink: Vec<u32> = (0..fine_len).filter(|&at| fine[place(at, middle)][0] >= threshold).collect();
            // A longer run only grazes a line, or goes along one, which the other pass crosses.
            let is_thin = |run: &&[u32]| run.len() as u32 <= fine_len.div_ceil(len);
            for run in ink.chunk_by(|before, after| before + 1 == *after).filter(is_thin) {
                let mut touched = over(run[0])..=over(run[run.len() - 1]);
                if !touched.any(|at| coarse[place(at, line)][0] >= threshold) {
                    coarse[place(over(run[run.len() / 2]), line)] = Luma([u8::MAX]);
                }
            }
        }
    }
}
