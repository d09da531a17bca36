// One machine as the bench sees it: a console, a power switch, and perhaps a radio.
namespace Antmicro.Renode.Peripherals.Motewise
{
    using System.Collections.Generic;
    using System.Linq;
    using Antmicro.Renode.Core;
    using Antmicro.Renode.Exceptions;
    using Antmicro.Renode.Peripherals.CPU;
    using Antmicro.Renode.Peripherals.Memory;
    using Antmicro.Renode.Peripherals.UART;
    using Antmicro.Renode.Time;

    public class Board
    {
        public Board(Machine machine, int index, string uartName)
        {
            this.machine = machine;
            this.index = index;
            var uarts = machine.GetPeripheralsOfType<IUART>().ToDictionary(each => machine.GetLocalName(each));
            if(uartName == "" && uarts.Count > 0)
            {
                uartName = uarts.Keys.OrderBy(name => name, System.StringComparer.Ordinal).First();
            }
            if(!uarts.TryGetValue(uartName, out uart))
            {
                throw new RecoverableException($"the platform has no UART \"{uartName}\"; it has: {string.Join(", ", uarts.Keys)}");
            }
            uart.CharReceived += Print;
            running = machine.SystemBus.GetCPUs().Where(cpu => !cpu.IsHalted).ToArray();
            foreach(var cpu in running)
            {
                cpu.Halted += halt => OnHalted(cpu, halt.Reason);
            }
            Radio = machine.GetPeripheralsOfType<Radio>().FirstOrDefault();
            if(Radio != null)
            {
                ChipSupplement.AddTo(machine, index);
            }
        }

        public Radio Radio { get; }

        /// <summary>As if it had just been erased and flashed.</summary>
        public void StartAfresh(int seed)
        {
            foreach(var memory in machine.GetPeripheralsOfType<MappedMemory>())
            {
                memory.ZeroAll();
            }
            foreach(var generator in machine.GetPeripheralsOfType<Rng>())
            {
                generator.Seed(seed ^ (index + 1) * 0x1000193);
            }
            Restart(true);
            TakeReports();
        }

        /// <summary>The machine's reset macro loads the image again.</summary>
        public void Restart(bool isOn)
        {
            input.Clear();
            this.isOn = isOn;
            bootedNs = NowNs + BootNs;
            // A processor that is let go while the machine runs may start before it has read its vector table.
            using(machine.ObtainPausedState(true))
            {
                machine.Reset();
                foreach(var cpu in running)
                {
                    cpu.IsHalted = !isOn;
                }
            }
        }

        public void Write(IEnumerable<byte> bytes)
        {
            foreach(var value in bytes.Where(_ => isOn))
            {
                input.Enqueue(value);
            }
            if(!isFeeding)
            {
                isFeeding = true;
                machine.ScheduleAction(ByteTime, Feed);
            }
        }

        public List<string> TakeReports()
        {
            lock(printed)
            {
                EndReport();
                var taken = reports;
                reports = new List<string>();
                return taken;
            }
        }

        private ulong NowNs => machine.ClockSource.CurrentValue.TotalNanoseconds;

        // A processor that has aborted takes no more time, and would hold up every other board.
        private void OnHalted(ICPU cpu, HaltReason reason)
        {
            if(reason == HaltReason.Abort)
            {
                cpu.IsHalted = true;
                lock(printed)
                {
                    EndReport();
                    reports.Add($"aborted {index} {NowNs} {cpu.PC.RawValue:x8}");
                }
            }
        }

        private void Feed(TimeInterval _)
        {
            if(input.Count > 0 && NowNs >= bootedNs)
            {
                uart.WriteChar(input.Dequeue());
            }
            if(isFeeding = input.Count > 0)
            {
                machine.ScheduleAction(ByteTime, Feed);
            }
        }

        private void Print(byte value)
        {
            var nowNs = NowNs;
            lock(printed)
            {
                printed.Add(value);
                printedNs = nowNs;
                if(value == '\n')
                {
                    EndReport();
                }
            }
        }

        private void EndReport()
        {
            if(printed.Count > 0)
            {
                reports.Add($"printed {index} {printedNs} {Bench.ToHex(printed)}");
            }
            printed.Clear();
        }

        // Ten bits at 115,200 baud.
        private static readonly TimeInterval ByteTime = TimeInterval.FromMicroseconds(87);
        // Input waits this long after a start, since a UART that is not set up yet drops it.
        private const ulong BootNs = 20000000;

        private readonly Machine machine;
        private readonly int index;
        private readonly IUART uart;
        private readonly ICPU[] running;
        private readonly Queue<byte> input = new Queue<byte>();
        private readonly List<byte> printed = new List<byte>();
        private List<string> reports = new List<string>();
        private ulong printedNs, bootedNs;
        private bool isOn, isFeeding;
    }
}
