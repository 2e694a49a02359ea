"""The training loop: CTC loss, Muon and AdamW, resumable from its checkpoint."""

import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
import torch
from numpy.typing import NDArray
from torch import Tensor

from recognition.classification.alphabet import FRAME_WIDTH, encode
from recognition.training.network import LineNetwork

Sample = tuple[NDArray[np.uint8], str]
BATCH_SIZE = 48
CROP_WIDTH = 256
_DECAY_SHARE = 0.45
_SAVE_EVERY = 200


def as_input(pictures: list[NDArray[np.uint8]]) -> Tensor:
    batch = torch.from_numpy(np.stack(pictures))[:, None].float() / 255
    return batch.contiguous(memory_format=torch.channels_last)


def load_network(checkpoint: Path) -> LineNetwork:
    network = LineNetwork()
    network.load_state_dict(torch.load(checkpoint)["network"])
    return network


def steps_done(checkpoint: Path) -> int:
    return int(torch.load(checkpoint)["step"]) if checkpoint.exists() else 0


class Trainer:
    def __init__(self, network: LineNetwork, rate: float = 3e-3, warm_up: int = 100) -> None:
        self.network = network.to(memory_format=torch.channels_last)  # type: ignore[call-overload]
        self.rate = rate
        self.warm_up = warm_up
        self.step = 0
        kernels = [weight for weight in self.network.parameters() if weight.ndim == 4]
        self.kernels = kernels[1:-1]
        # Muon takes matrices; these share their memory with the channels-last kernels.
        self.matrices = [kernel.detach().permute(0, 2, 3, 1).view(len(kernel), -1) for kernel in self.kernels]
        others = [kernels[0], kernels[-1], *(weight for weight in self.network.parameters() if weight.ndim < 4)]
        self.optimisers: list[torch.optim.Optimizer] = [
            torch.optim.Muon(self.matrices, rate, weight_decay=0.05, ns_steps=4, adjust_lr_fn="match_rms_adamw"),
            torch.optim.AdamW(others, rate, weight_decay=0.01),
        ]

    def learn(self, samples: list[Sample], total_steps: int) -> float:
        remaining = (total_steps - self.step) / (total_steps * _DECAY_SHARE)
        for optimiser in self.optimisers:
            optimiser.param_groups[0]["lr"] = self.rate * min((self.step + 1) / self.warm_up, 1, remaining)
        labels = [encode(text) for _, text in samples]
        with torch.autocast("cpu", torch.bfloat16, enabled=torch.backends.cpu.get_cpu_capability() == "AVX512"):
            scores = self.network(as_input([picture for picture, _ in samples]))
        loss = torch.nn.functional.ctc_loss(
            scores.float().log_softmax(2).transpose(0, 1),
            torch.tensor([index for label in labels for index in label], dtype=torch.long),
            torch.tensor([picture.shape[1] // FRAME_WIDTH for picture, _ in samples]),
            torch.tensor([len(label) for label in labels]),
            reduction="sum",
            zero_infinity=True,
        ) / max(sum(map(len, labels)), 1)
        self.network.zero_grad()
        torch.autograd.backward(loss)
        torch.nn.utils.clip_grad_norm_(self.network.parameters(), 1.0)
        for kernel, matrix in zip(self.kernels, self.matrices, strict=True):
            matrix.grad = kernel.grad.permute(0, 2, 3, 1).reshape(matrix.shape)
        for optimiser in self.optimisers:
            optimiser.step()
        self.step += 1
        return loss.item()

    def save(self, checkpoint: Path) -> None:
        optimisers = [optimiser.state_dict() for optimiser in self.optimisers]
        draft = checkpoint.with_suffix(".part")
        torch.save({"network": self.network.state_dict(), "optimisers": optimisers, "step": self.step}, draft)
        draft.replace(checkpoint)

    def resume(self, checkpoint: Path) -> None:
        saved = torch.load(checkpoint)
        self.network.load_state_dict(saved["network"])
        self.step = saved["step"]
        for optimiser, state in zip(self.optimisers, saved["optimisers"], strict=True):
            optimiser.load_state_dict(state)


def train(draw: Callable[[int], Sample], checkpoint: Path, steps: int, minutes: float) -> bool:
    """Train until `steps` are done or the time is up; says whether they are done."""
    trainer = Trainer(LineNetwork())
    if checkpoint.exists():
        trainer.resume(checkpoint)
    started = time.monotonic()
    losses = []
    while trainer.step < steps and time.monotonic() - started < minutes * 60:
        losses.append(trainer.learn([draw(CROP_WIDTH) for _ in range(BATCH_SIZE)], steps))
        if trainer.step % _SAVE_EVERY == 0:
            trainer.save(checkpoint)
            print(f"step {trainer.step}  loss {np.mean(losses):.4f}  {time.monotonic() - started:.0f} s", flush=True)
            losses.clear()
    trainer.save(checkpoint)
    return trainer.step >= steps
