package org.arithjit.batch;

import org.jspecify.annotations.Nullable;

/**
 * One thread's scratch space for a specialization, and what it has learned of the data: how long a
 * block can be, and which tier should get it first. That outlives a batch, so that the same data
 * does not pay for it again.
 */
final class BlockRunner {
  /**
   * A block is this many times shorter than the run of rows without a setback. So few long blocks
   * are done again, and HotSpot has had enough calls of a loop to compile it.
   */
  private static final int PROOF = 512;

  /** With more exact rows than this in a block, trying the loops costs more than it saves. */
  private static final int MOSTLY_EXACT = Block.SHORT * 2 / 3;

  /** With more than one row in so many on the exact path, that alone may be faster. */
  private static final int OFTEN_EXACT = 8;

  /** After this many rows of such blocks on end, HotSpot has had its time for the loops. */
  private static final int CONTESTED_ROWS = 1 << 20;

  /** With more wide rows than this, stopping at each costs more than the wide tier on all. */
  private static final int OFTEN_WIDE = Block.SHORT / 16;

  private final Specialization code;
  private final Block block;
  private final LoopRunner first;
  private final Backoff loopTries = new Backoff();
  private final Backoff firstTries = new Backoff();
  private final Backoff wideTries = new Backoff();

  /** Made when a row first leaves the first loops, if there is a wider tier. */
  private @Nullable LoopRunner wide;

  private boolean widened;

  /** Whether the wide tier gets the rows of this block that the first loops give up on. */
  private boolean offersWide;

  /** The rows computed so far, halved at each block with a setback. */
  private long smoothRows;

  /** The rows of the latest blocks that were {@link #OFTEN_EXACT}. */
  private long roughRows;

  /** The exact path against the loops, which compute branches that it skips. */
  private @Nullable Contest contest;

  BlockRunner(Specialization code, Loops loops) {
    this.code = code;
    this.block = new Block(loops.layout, code, loops.checked.spares());
    this.first = new LoopRunner(loops, block, this::passOn);
  }

  /** Computes a share block by block, each row on the fastest path that takes it. */
  void run(Share share) {
    try {
      for (int base = share.from; base < share.to; ) {
        share.batch.requireNotInterrupted();
        base += loopTries.isDue() ? inTheFaster(share, base) : exactly(share, base);
      }
    } finally {
      block.release();
      first.finish(share);
      if (wide != null) {
        wide.finish(share);
      }
    }
  }

  /** As {@link #inLoops}, unless the exact path has proved faster. */
  private int inTheFaster(Share share, int base) {
    if (roughRows < CONTESTED_ROWS) {
      contest = null;
      return inLoops(share, base);
    }
    Contest running = contest != null ? contest : new Contest();
    contest = running;
    running.start();
    int rows = running.isChallengersTurn() ? exactly(share, base) : inLoops(share, base);
    running.stop(rows);
    return rows;
  }

  /** Computes a block, and returns how many rows it had. */
  private int inLoops(Share share, int base) {
    int exactBefore = share.exactRows;
    int wideBefore = share.wideRows;
    offersWide = wideTries.isDue();
    LoopRunner leader = wide == null || firstTries.isDue() ? first : wide;
    boolean suited = leader.lead(share, base, length(share));
    int exact = share.exactRows - exactBefore;
    int wideRows = share.wideRows - wideBefore;
    if (suited && exact + wideRows == 0) {
      smoothRows += block.rows;
      block.filling.keepOn();
    } else {
      smoothRows /= 2;
    }
    roughRows = exact > block.rows / OFTEN_EXACT ? roughRows + block.rows : 0;
    loopTries.tried(exact <= MOSTLY_EXACT);
    if (leader.equals(first)) {
      firstTries.tried(wideRows <= Math.min(OFTEN_WIDE, block.rows / 2));
      if (offersWide) {
        wideTries.tried(exact <= OFTEN_WIDE || wideRows >= exact);
      }
    }
    return block.rows;
  }

  /** Computes some rows without the loops, and returns how many. */
  private static int exactly(Share share, int base) {
    int rows = Math.min(Block.SHORT, share.to - base);
    share.computeExactly(base, base + rows);
    return rows;
  }

  /** Takes the rows of the block that the first loops gave up on. */
  private void passOn(Share share, int from, int to) {
    if (!widened) {
      Loops loops = code.wide();
      wide = loops == null ? null : new LoopRunner(loops, block, this::passToExact);
      widened = true;
    }
    if (wide == null || !offersWide) {
      passToExact(share, from, to);
      return;
    }
    int exactBefore = share.exactRows;
    wide.follow(share, from, to);
    share.wideRows += to - from - (share.exactRows - exactBefore);
  }

  private void passToExact(Share share, int from, int to) {
    share.computeExactly(block.base + from, block.base + to);
  }

  /**
   * The processor's prefetchers start again at each block, which can take as long as a short
   * block's arithmetic. So blocks grow while all goes well.
   */
  private int length(Share share) {
    long proven = Math.min(Long.highestOneBit(smoothRows / PROOF), share.sink.longestBlock());
    return (int) Math.min(Math.max(Block.SHORT, proven), block.capacity);
  }
}
