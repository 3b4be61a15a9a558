//! Code written for each of the twelve patterns, as the limit to measure against. It shares
//! nothing with the library.

use crate::timing::Contender;

macro_rules! by_hand {
    ($($function:expr),+ $(,)?) => {
        vec![$(Contender::new("by hand", |path: &str| $function(path.as_bytes()))),+]
    };
}

pub fn twelve() -> Vec<Contender> {
    by_hand![
        |path: &[u8]| path.ends_with(b".c"),
        |path| extension(path, |last| (last == b'c') | (last == b'h') | (last == b'S')),
        |path: &[u8]| matches!(path.strip_suffix(b"Makefile"), Some([] | [.., b'/'])),
        |path: &[u8]| path.len() >= 14 && path.starts_with(b"drivers/net/") & path.ends_with(b".c"),
        arch_include,
        testing,
        digits_dts,
        two_underscores,
        fs_mm_net,
        test_in_name,
        three_components,
        i2c,
    ]
}

#[inline(always)]
fn extension(path: &[u8], is_wanted: impl Fn(u8) -> bool) -> bool {
    path.last_chunk().is_some_and(|&[dot, last]| (dot == b'.') & is_wanted(last))
}

#[inline(always)]
fn is_c_or_h(path: &[u8]) -> bool {
    extension(path, |last| (last == b'c') | (last == b'h'))
}

#[inline(always)]
fn arch_include(path: &[u8]) -> bool {
    if !(path.len() >= 16 && path.starts_with(b"arch/") & path.ends_with(b".h")) {
        return false;
    }
    let slash = match masks(path, [b'/']) {
        Some([slashes]) => Some((slashes >> 5).trailing_zeros() as usize),
        None => path[5..].iter().position(|&byte| byte == b'/'),
    };
    slash.and_then(|at| path.get(5 + at..)).is_some_and(|rest| rest.starts_with(b"/include/"))
}

#[inline(always)]
fn testing(path: &[u8]) -> bool {
    masks(path, [b't', b'g']).is_none_or(|[t, g]| t << 6 & g != 0)
        && has_component(path, b"testing")
}

#[inline(always)]
fn digits_dts(path: &[u8]) -> bool {
    path.ends_with(b".dts") && name(path).windows(2).any(|pair| pair.iter().all(u8::is_ascii_digit))
}

#[inline(always)]
fn two_underscores(path: &[u8]) -> bool {
    let Some([slashes, underscores]) = masks(path, [b'/', b'_']) else {
        return path.ends_with(b".h")
            && name(path).iter().filter(|&&byte| byte == b'_').count() >= 2;
    };
    let in_name = underscores >> (slashes | 1).ilog2();
    path.ends_with(b".h") & (in_name & in_name.wrapping_sub(1) != 0)
}

#[inline(always)]
fn fs_mm_net(path: &[u8]) -> bool {
    let Some(&first) = path.first_chunk::<4>() else { return false };
    let (four, three) = (u32::from_le_bytes(first), u32::from_le_bytes(first) & 0xFF_FFFF);
    let word = u32::from_le_bytes;
    ((three == word(*b"fs/\0")) | (three == word(*b"mm/\0")) | (four == word(*b"net/")))
        & is_c_or_h(path)
}

#[inline(always)]
fn test_in_name(path: &[u8]) -> bool {
    match masks(path, [b't', b'e', b's', b'/']) {
        // The masks share no bit, so the greater has the last of them.
        Some([t, e, s, slashes]) => t & e >> 1 & s >> 2 & t >> 3 > slashes,
        None => name(path).windows(4).any(|word| word == b"test"),
    }
}

#[inline(always)]
fn three_components(path: &[u8]) -> bool {
    let Some([slashes]) = masks(path, [b'/']) else {
        return path.iter().filter(|&&byte| byte == b'/').count() == 2;
    };
    let after_first = slashes & slashes.wrapping_sub(1);
    (after_first != 0) & (after_first & after_first.wrapping_sub(1) == 0)
}

#[inline(always)]
fn i2c(path: &[u8]) -> bool {
    masks(path, [b'2', b'c']).is_none_or(|[two, c]| two << 1 & c != 0)
        && is_c_or_h(path)
        && has_component(path, b"i2c")
}

#[inline(never)]
fn has_component(path: &[u8], wanted: &[u8]) -> bool {
    let starts_at = |at: usize| matches!(path[at..].strip_prefix(wanted), Some([] | [b'/', ..]));
    let Some([slashes, initials]) = masks(path, [b'/', wanted[0]]) else {
        return path.split(|&byte| byte == b'/').any(|name| name == wanted);
    };
    let mut starts = (slashes << 1 | 1) & initials;
    while starts != 0 && !starts_at(starts.trailing_zeros() as usize) {
        starts &= starts - 1;
    }
    starts != 0
}

fn name(path: &[u8]) -> &[u8] {
    path.rsplit(|&byte| byte == b'/').next().unwrap_or(path)
}

/// Where each of `bytes` is, in a path of 16 to 64 bytes.
#[cfg(target_arch = "x86_64")]
#[inline(always)]
fn masks<const N: usize>(path: &[u8], bytes: [u8; N]) -> Option<[u64; N]> {
    use std::arch::x86_64::{_mm_cmpeq_epi8, _mm_loadu_si128, _mm_movemask_epi8, _mm_set1_epi8};
    let last = path.len().checked_sub(16).filter(|&last| last <= 48)?;
    let mut masks = [0; N];
    for start in [0, last.min(16), last.min(32), last] {
        for (mask, byte) in masks.iter_mut().zip(bytes) {
            // SAFETY: x86-64 has SSE2, and `start + 16` is at most the length of the path.
            let found = unsafe {
                let block = _mm_loadu_si128(path.as_ptr().add(start).cast());
                _mm_movemask_epi8(_mm_cmpeq_epi8(block, _mm_set1_epi8(byte as i8)))
            };
            *mask |= (found as u64) << start;
        }
    }
    Some(masks)
}

#[cfg(not(target_arch = "x86_64"))]
fn masks<const N: usize>(_path: &[u8], _bytes: [u8; N]) -> Option<[u64; N]> {
    None
}
