//! The checksum of pages, blocks, the header and the directory.

#[cfg(not(small_code))]
pub use crc32c::crc32c;

/// Without the processor's instruction it takes tables of some KB, which no compressor can shrink.
/// So a module that has to be downloaded works them out.
#[cfg(small_code)]
pub fn crc32c(bytes: &[u8]) -> u32 {
    use std::hint::black_box;
    use std::sync::LazyLock;

    type Crc = crc::Crc<u32, crc::Table<16>>;
    // Or the compiler would work them out after all.
    static CRC: LazyLock<Crc> = LazyLock::new(|| Crc::new(black_box(&crc::CRC_32_ISCSI)));
    CRC.checksum(bytes)
}
