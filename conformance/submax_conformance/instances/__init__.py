"""The instances that a program is sent, from a small integer sketch to their JSON."""
