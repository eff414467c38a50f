"""What was set up on scene goes on in the receiving centre's case, as it does through a merge."""

from scene.after_merge import after_merge as after_transfer

__all__ = ["after_transfer"]
