const fill = (count: number, line: (n: number) => string) =>
  Array.from({ length: count }, (_, n) => line(n)).join('');

/** A function of about 150 tokens that speaks of `subject`. */
export const routine = (name: string, subject: string) =>
  `def ${name}(state):\n${fill(10, (n) => `    state = state.apply("${subject}", step=${n})  # ${subject}\n`)}    return state\n\n\n`;

const TRADES =
  'anvil bellows chisel drill easel forge gouge hammer jigsaw kiln lathe mallet plane rasp saw tongs vise wedge'.split(
    ' ',
  );

/** Many files that are all about the same words, and one short function with two callers and a test. */
export const WORKSHOP = {
  ...Object.fromEntries(
    TRADES.map((tool) => [
      `shop/${tool}.py`,
      ['load', 'turn', 'polish', 'cool', 'store', 'clean', 'oil', 'pack']
        .map((verb) => routine(`${verb}_${tool}`, 'debug flag timeout pressure'))
        .join(''),
    ]),
  ),
  'shop/flags.py': `import os\n\n\ndef get_debug_flag():\n    value = os.environ.get("DEBUG")\n    return bool(value and value.lower() not in {"0", "false"})\n`,
  'shop/app.py': `from .flags import get_debug_flag\n\n\ndef make_config():\n    return {"DEBUG": get_debug_flag()}\n`,
  'shop/cli.py': `from .flags import get_debug_flag\n\n\n${fill(40, (n) => routine(`command_${n}`, 'debug flag'))}def run_command():\n    verbose = get_debug_flag()\n    return verbose\n`,
  'tests/test_flags.py': `from shop.flags import get_debug_flag\n\n\n${routine('test_other', 'nothing')}def test_reads_the_variable(env):\n    env.set("DEBUG", "0")\n    assert get_debug_flag() is False\n`,
};

export const SURE_TASK = "get_debug_flag should treat 'off' as false";
export const UNSURE_TASK = 'Handle the pressure timeout better';
