import 'dart:async';

const tick = 10;

/// Counts down.
class Countdown extends Base {
  Countdown(this.seconds);

  bool get isDone => seconds == 0;

  @override
  Future<void> start({int from = 3}) async {
    await run();
  }
}

enum Phase { idle, running }

void main() {
  Countdown(3).start();
}
