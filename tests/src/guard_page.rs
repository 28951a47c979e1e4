//! Memory whose neighbours cannot be read, so that a read outside it is a crash.

/// One page between two that cannot be read. It is never unmapped.
pub fn guarded_page() -> &'static mut [u8] {
    // SAFETY: the mapping is new and private, and the slice covers just its readable page.
    unsafe {
        let size = libc::sysconf(libc::_SC_PAGESIZE) as usize;
        let all = libc::mmap(
            std::ptr::null_mut(),
            3 * size,
            libc::PROT_NONE,
            libc::MAP_PRIVATE | libc::MAP_ANONYMOUS,
            -1,
            0,
        );
        assert_ne!(all, libc::MAP_FAILED);
        assert_eq!(libc::mprotect(all.add(size), size, libc::PROT_READ | libc::PROT_WRITE), 0);
        std::slice::from_raw_parts_mut(all.add(size).cast(), size)
    }
}
