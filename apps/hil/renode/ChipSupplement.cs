// The small parts of the nRF52840 that firmware waits for, and that Renode's platform lacks or cannot repeat.
namespace Antmicro.Renode.Peripherals.Motewise
{
    using System;
    using System.Linq;
    using Antmicro.Renode.Core;
    using Antmicro.Renode.Peripherals.Bus;
    using Antmicro.Renode.Peripherals.Memory;

    public static class ChipSupplement
    {
        /// <summary>A part that the user's platform has at the same address stays.</summary>
        public static void AddTo(Machine machine, int board)
        {
            var temp = new Temp(machine);
            Add(machine, "ficr", 0x10000000, new Ficr(machine, (uint)board + 1));
            Add(machine, "temp", 0x4000C000, temp);
            Add(machine, "nvmc", 0x4001E000, new Nvmc(machine));
            temp.IRQ.Connect(machine.GetPeripheralsOfType<IRQControllers.NVIC>().First(), 12);
            if(machine.SystemBus.WhatPeripheralIsAt(0) is MappedMemory flash)
            {
                flash.ResetByte = 0xFF;
            }
            foreach(var ppi in machine.GetPeripheralsOfType<Ppi>())
            {
                ppi.Connect();
            }
        }

        private static void Add(Machine machine, string name, ulong address, NrfPeripheral part)
        {
            if(machine.SystemBus.WhatPeripheralIsAt(address) == null)
            {
                machine.SystemBus.Register(part, new BusRangeRegistration(address, (ulong)part.Size));
                machine.SetLocalName(part, name);
            }
        }
    }

    /// <summary>The factory's information. Each board's device id and address is its place in the rig, from 1.</summary>
    public class Ficr : NrfPeripheral
    {
        public Ficr(IMachine machine, uint id) : base(machine)
        {
            this.id = id;
        }

        public override uint ReadDoubleWord(long offset)
        {
            switch(offset)
            {
            case 0x010: return 4096; // CODEPAGESIZE
            case 0x014: return 256; // CODESIZE
            case 0x060: case 0x0A4: return id; // DEVICEID[0], DEVICEADDR[0]
            case 0x064: case 0x0A8: return 0;
            case 0x100: return 0x52840; // INFO.PART
            case 0x10C: return 256; // INFO.RAM
            case 0x110: return 1024; // INFO.FLASH
            default: return uint.MaxValue;
            }
        }

        protected override void Trigger(long task)
        {
        }

        private readonly uint id;
    }

    /// <summary>Erases flash in no time. Writes go straight to the memory.</summary>
    public class Nvmc : NrfPeripheral
    {
        public Nvmc(IMachine machine) : base(machine)
        {
        }

        public override uint ReadDoubleWord(long offset)
        {
            return offset == Ready || offset == ReadyNext ? 1 : base.ReadDoubleWord(offset);
        }

        public override void WriteDoubleWord(long offset, uint value)
        {
            if(offset == ErasePage && this[Config] == EraseEnabled)
            {
                machine.SystemBus.WriteBytes(Enumerable.Repeat((byte)0xFF, PageBytes).ToArray(), value - value % PageBytes);
            }
            base.WriteDoubleWord(offset, value);
        }

        protected override void Trigger(long task)
        {
        }

        private const long Ready = 0x400, ReadyNext = 0x408, Config = 0x504, ErasePage = 0x508;
        private const int PageBytes = 4096, EraseEnabled = 2;
    }

    /// <summary>A die that is always at 21 °C.</summary>
    public class Temp : NrfPeripheral
    {
        public Temp(IMachine machine) : base(machine)
        {
        }

        protected override void Trigger(long task)
        {
            if(task == Start)
            {
                this[QuarterDegrees] = 4 * 21;
                At(NowNs + 36000, () => Raise(DataReady));
            }
        }

        private const long Start = 0x000, DataReady = 0x100, QuarterDegrees = 0x508;
    }

    /// <summary>Random bytes that follow from the rig's seed, and differ between boards.</summary>
    public class Rng : NrfPeripheral
    {
        public Rng(IMachine machine) : base(machine)
        {
        }

        public void Seed(int seed)
        {
            random = new Random(seed);
        }

        protected override void Trigger(long task)
        {
            run++;
            if(task == Start)
            {
                Generate(run);
            }
        }

        private void Generate(int thisRun)
        {
            At(NowNs + ((this[Config] & 1) == 1 ? 120000u : 30000u), () =>
            {
                if(thisRun != run)
                {
                    return;
                }
                this[Value] = (uint)random.Next(256);
                Raise(ValueReady);
                if((this[Shorts] & 1) == 0)
                {
                    Generate(thisRun);
                }
            });
        }

        private const long Start = 0x000, ValueReady = 0x100, Config = 0x504, Value = 0x508;
        private Random random = new Random(1);
        private int run;
    }
}
