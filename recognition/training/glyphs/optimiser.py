"""The training loop that both handwriting networks use."""

import time
import zlib
from collections.abc import Callable
from pathlib import Path

import torch
from torch import Tensor, nn


def quick_precision() -> torch.autocast:
    return torch.autocast("cpu", torch.bfloat16, enabled=torch.backends.cpu.get_cpu_capability() == "AVX512")


def optimise(network: nn.Module, next_loss: Callable[[], Tensor], steps: int, rate: float) -> None:
    """Muon on the inner kernels and AdamW on the rest, with a rate that falls to zero."""
    network.to(memory_format=torch.channels_last).train()  # type: ignore[call-overload]
    kernels = [weight for weight in network.parameters() if weight.ndim == 4 and weight.shape[1] > 1]
    # Muon takes matrices; these share their memory with the kernels.
    matrices = {kernel: kernel.detach().permute(0, 2, 3, 1).view(len(kernel), -1) for kernel in kernels}
    optimisers: tuple[torch.optim.Optimizer, ...] = (
        torch.optim.Muon(list(matrices.values()), weight_decay=0.1, ns_steps=3, adjust_lr_fn="match_rms_adamw"),
        torch.optim.AdamW([weight for weight in network.parameters() if weight not in matrices], weight_decay=0.01),
    )
    started, total = time.process_time(), 0.0
    for step in range(1, steps + 1):
        loss = next_loss()
        network.zero_grad()
        torch.autograd.backward(loss)
        nn.utils.clip_grad_norm_(network.parameters(), 2.0)
        for kernel, matrix in matrices.items():
            assert kernel.grad is not None
            matrix.grad = kernel.grad.permute(0, 2, 3, 1).reshape(matrix.shape)
        for optimiser in optimisers:
            optimiser.param_groups[0]["lr"] = rate * min(step / 40, 1, (steps + 1 - step) / (0.7 * steps))
            optimiser.step()
        total += loss.item()
        if step % 200 == 0:
            print(f"step {step} of {steps}  loss {total / 200:.4f}  {time.process_time() - started:.0f} s", flush=True)
            total = 0.0
    network.eval()


def resume(network: nn.Module, checkpoint: Path, train: Callable[[], None]) -> None:
    """Loads the network if an earlier run finished it, and otherwise trains and saves it."""
    if checkpoint.exists():
        network.load_state_dict(torch.load(checkpoint))
    else:
        print(f"Training {checkpoint.stem}", flush=True)
        torch.manual_seed(zlib.crc32(checkpoint.stem.encode()))
        train()
        torch.save(network.state_dict(), checkpoint)
